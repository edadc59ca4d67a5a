import { RequestError, apiAddress, request } from "../api/client";

/** As in Upload.cs. A browser shows the server's refusal of a larger file only as a broken connection. */
export const mostBytes = 500_000_000;

export interface CheckedColumn {
  number: number;
  name: string;
  example: string;
  meaning: string | null;
  written_unit: string | null;
  readings: number | null;
  min: number | null;
  max: number | null;
  mean: number | null;
}

export interface Check {
  name: string;
  sheet: string | null;
  rows: number;
  first: string;
  last: string;
  container_count: number;
  containers: string[];
  columns: CheckedColumn[];
  notes: string[];
  rejected: number;
  reasons: string[];
  import_problem: { detail: string; field: string } | null;
}

export interface Imported {
  containers: number;
  imported: number;
  duplicates: number;
  rejected: number;
  reasons: string[];
}

/** A file, and the fields that say how to read it. A name may come several times. */
export interface Upload {
  file: File;
  options: [string, string][];
}

export function post(route: "check" | "report.pdf" | "import", { file, options }: Upload, signal: AbortSignal | null = null) {
  if (file.size > mostBytes) {
    return Promise.reject(new RequestError(413, `${file.name} has over ${mostBytes / 1e6} MB. Compress it with gzip, or split it.`));
  }
  const body = new FormData();
  for (const [name, value] of [["name", file.name] as const, ...options]) body.append(name, value);
  body.append("file", file);
  return request(apiAddress(`/uploads/${route}`), { method: "POST", body, signal });
}
