/** SigMF 1: a file of samples, and JSON that describes it, side by side or in one tar archive. */
import { describe } from '@nft/core/internal';
import { refuseFile } from '../file.js';
import { parseJson, type Field } from '../json/field.js';
import { Bytes } from './bytes.js';
import { channelsOf, encodingOf, recording } from './recording.js';
import { refuseDamaged, type Contents } from './variable.js';

const BLOCK = 512;

export function readSigmf(data: Uint8Array, metadata: Uint8Array): Contents {
  const root = parseJson(metadata);
  const global = root.get('global');
  const name = global.get('core:datatype').text();
  const encoding = encodingOf(name);
  if (!encoding) refuseFile(`core:datatype is ${describe(name)}, which is no type of SigMF.`);
  const captures = root.optional(['captures'], (list) => list.items()).captures ?? [];
  checkUnbroken(captures);
  const start = (captures[0] && numberIn(captures[0], 'core:header_bytes')) ?? 0;
  const end = data.length - (numberIn(global, 'core:trailing_bytes') ?? 0);
  const samples = new Bytes(data).part(start, end - start).data;
  const channels = global.optional(['core:num_channels'], (field) => field.count());
  const rate = global.optional(['core:sample_rate'], (field) => field.positive());
  const variables = channelsOf(samples, encoding, channels['core:num_channels'] ?? 1);
  // Here two real channels are not I and Q, which would be one complex channel.
  const named = variables.map((one, k) =>
    variables.length === 2 ? { ...one, path: `channel_${k + 1}` } : one,
  );
  const offset = numberIn(global, 'core:offset') ?? 0;
  const last = captures.at(-1);
  if (last && (numberIn(last, 'core:sample_start') ?? 0) - offset > named[0].shape[0]) {
    refuseDamaged('its samples end before its last capture starts');
  }
  return recording(`SigMF, ${name}`, named, rate['core:sample_rate']);
}

function numberIn(object: Field, key: string): number | undefined {
  return object.optional([key], (field) => field.number())[key];
}

/** Captures that were retuned, or have samples missing between them, are not one signal. */
function checkUnbroken(captures: Field[]): void {
  const lost = (capture: Field): number => {
    const start = numberIn(capture, 'core:sample_start') ?? 0;
    return (numberIn(capture, 'core:global_index') ?? start) - start;
  };
  const [first, ...later] = captures;
  const broken = later.find(
    (capture) =>
      lost(capture) !== lost(first) ||
      numberIn(capture, 'core:header_bytes') ||
      numberIn(capture, 'core:frequency') !== numberIn(first, 'core:frequency'),
  );
  if (!broken) return;
  refuseFile(
    `The recording is not one signal: at ${broken.path} it is retuned or has a gap. Save one capture alone.`,
  );
}

export function readSigmfArchive(file: Uint8Array): Contents {
  const bytes = new Bytes(file);
  const found: Record<string, Uint8Array[]> = { meta: [], data: [] };
  let longName: string | undefined;
  for (let at = 0; at < bytes.length && file[at] !== 0;) {
    const size = parseInt(bytes.text(at + 124, 12), 8);
    const body = bytes.part(at + BLOCK, size);
    const kind = bytes.text(at + 156, 1);
    const name = longName ?? bytes.text(at, 100);
    const part = /\.sigmf-(meta|data)$/.exec(name)?.[1];
    // macOS adds a file "._name" beside each.
    if (part && /^0?$/.test(kind) && !/(?:^|\/)\._/.test(name)) found[part].push(body.data);
    // POSIX and GNU each put a long name into an entry before the file.
    const extra = /^[xL]$/.test(kind) ? body.text(0, Math.min(size, 8 * BLOCK)) : undefined;
    longName = kind === 'x' ? / path=(.*)/.exec(extra ?? '')?.[1] : extra;
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  if (found.meta.length !== 1 || found.data.length !== 1) {
    refuseFile(
      `The archive has ${found.meta.length} .sigmf-meta and ${found.data.length} .sigmf-data files, but a recording is one of each. Unpack it, and name one file.`,
    );
  }
  return readSigmf(found.data[0], found.meta[0]);
}
