import { PNG } from 'pngjs';

const square = new PNG({ width: 16, height: 16 });
square.data.fill(Buffer.from([0, 0, 0, 255]));

/** A black square of 16 dots. */
export const LOGO = `data:image/png;base64,${PNG.sync.write(square).toString('base64')}`;
