import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import type { ImportKind } from "../../../shared/import.ts";
import { LIMITS } from "../../../shared/limits.ts";
import { cellCounter } from "./cell-counter.ts";
import { decode } from "./decode.ts";
import { badFile, tooManyRows } from "./errors.ts";
import { closest, findHeader, HEADER_ROWS } from "./header.ts";

const DELIMITERS = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
type Delimiter = keyof typeof DELIMITERS;

const SLICE_BYTES = 64 * 1024;
const ROW_BYTES = 1024 * 1024;
// Excel can write all of a sheet's 1,048,576 rows, however few are filled.
const MOST_LINES = 3 * LIMITS.importRows;

const rowTooLong = (row: number): Error =>
  badFile(`Row ${row} is longer than 1 MiB. It may have a quote that is not closed.`);

function optionsFor(delimiter: Delimiter, relaxed: boolean): Options {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: relaxed,
    trim: delimiter !== "\t",
    max_record_size: ROW_BYTES,
  };
}

export async function readCsv(
  bytes: Buffer,
  kind: ImportKind,
  askedEncoding: string | undefined,
): Promise<{ rows: string[][]; format: string }> {
  const { utf8, encoding } = decode(bytes, askedEncoding);
  const delimiter = findDelimiter(utf8, kind);
  const rows = await parseRows(utf8, optionsFor(delimiter, false)).catch((error) => {
    if (error instanceof CsvError) return parseTypedRows(utf8, delimiter);
    throw error;
  });
  return { rows, format: `CSV, ${encoding}, separated by ${DELIMITERS[delimiter]}` };
}

/** The one with which the header can be read. Counting characters would be misled by titles and free text. */
function findDelimiter(utf8: Buffer, kind: ImportKind): Delimiter {
  const lines = utf8.toString("utf8", 0, SLICE_BYTES).split(/\r\n?|\n/, HEADER_ROWS);
  const candidates = (Object.keys(DELIMITERS) as Delimiter[]).map((delimiter) => {
    const options = { ...optionsFor(delimiter, true), skip_records_with_error: true };
    const rows = lines.flatMap((line): string[][] => parseAtOnce(line, options));
    return { delimiter, missing: findHeader(kind, rows).missing };
  });
  return closest(candidates)?.delimiter ?? ",";
}

/** Allows quotes that were typed and not doubled, as in `5" disk`, unless one of them swallows the next rows. */
async function parseTypedRows(utf8: Buffer, delimiter: Delimiter): Promise<string[][]> {
  const unclosed = (row: number, column: number): Error =>
    badFile(`Row ${row}, column ${column}: A quote is opened and not closed. Within a value, double each quote.`);
  const rows = await parseRows(utf8, { ...optionsFor(delimiter, true), trim: false }).catch((error) => {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw error.code === "CSV_MAX_RECORD_SIZE" ? rowTooLong(row) : unclosed(row, Number(error.index) + 1);
  });
  for (const [index, cells] of rows.entries()) {
    const column = cells.findIndex((cell) => /^"[^\r\n]*[\r\n]/.test(cell));
    if (column >= 0) throw unclosed(index + 1, column + 1);
  }
  return rows;
}

/** In slices, so that a server answers other requests meanwhile. */
async function parseRows(utf8: Buffer, options: Options): Promise<string[][]> {
  const rows: string[][] = [];
  const count = cellCounter();
  let [bytesSinceRow, counted] = [0, 0];
  const parser = parse(options).on("data", (cells: string[]) => {
    bytesSinceRow = 0;
    // Spreadsheets pad each row up to the last column that was ever formatted.
    rows.push(cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1));
  });
  await pipeline(async function* () {
    for (let start = 0; start < utf8.length; start += SLICE_BYTES) {
      yield utf8.subarray(start, start + SLICE_BYTES);
      bytesSinceRow += SLICE_BYTES;
      await nextTurn();
      for (; counted < rows.length; counted++) count(rows[counted]?.length ?? 0, 0);
      if (rows.length > MOST_LINES) throw tooManyRows();
      // The parser's own limit counts only what is in the cells, and so never stops a row of separators.
      if (bytesSinceRow > 2 * ROW_BYTES) throw rowTooLong(rows.length + 1);
    }
  }, parser);
  return rows;
}
