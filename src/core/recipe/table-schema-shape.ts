import * as z from 'zod';
import { listOf, quoted } from '../base/phrases';
import { Refusal } from '../base/refusal';
import { stemOf } from '../write/output-name';
import { parseJson, validate } from './json-file';

/** The parts of a Frictionless Table Schema that Rinse knows, and where a file holds the schema. */

/** `isWritten` is false for a JSON number or boolean, to which no field's format applies. */
const scalar = z.union([
  z.string().transform((text) => ({ text, isWritten: true })),
  z
    .union([
      z.number(),
      z.boolean(),
      z.object({ digits: z.string() }).transform((own) => own.digits),
    ])
    .transform((value) => ({ text: String(value), isWritten: false })),
]);
/** Version 2 lets a value carry a label. */
const values = z.array(
  z.union([scalar, z.object({ value: scalar }).transform(({ value }) => value)]),
);
const names = z.union([z.string().transform((name) => [name]), z.array(z.string())]);

const constraints = z
  .looseObject({
    required: z.boolean(),
    unique: z.boolean(),
    minLength: z.int(),
    maxLength: z.int(),
    minimum: scalar,
    maximum: scalar,
    exclusiveMinimum: scalar,
    exclusiveMaximum: scalar,
    pattern: z.string(),
    enum: values,
  })
  .partial();

const field = z.looseObject({
  name: z.string().min(1),
  type: z.string().optional(),
  format: z.string().optional(),
  decimalChar: z.enum(['.', ',']).optional(),
  groupChar: z.string().nullish(),
  bareNumber: z.boolean().optional(),
  trueValues: z.array(z.string()).optional(),
  falseValues: z.array(z.string()).optional(),
  missingValues: values.optional(),
  categories: values.optional(),
  constraints: constraints.optional(),
});

const tableSchema = z.looseObject({
  fields: z.array(field),
  missingValues: values.optional(),
  primaryKey: names.optional(),
  uniqueKeys: z.array(names).optional(),
  fieldsMatch: z.enum(['exact', 'equal', 'subset', 'superset', 'partial']).optional(),
});

export type Scalar = z.infer<typeof scalar>;
export type Field = z.infer<typeof field>;
export type TableSchema = z.infer<typeof tableSchema>;

const DESCRIPTIVE = [
  '$schema',
  'name',
  'title',
  'description',
  'example',
  'rdfType',
  'categoriesOrdered',
];

function unknownKeys(value: object, schema: z.ZodObject): string[] {
  return Object.keys(value).filter((key) => !(key in schema.shape) && !DESCRIPTIVE.includes(key));
}

export function unknownSchemaKeys(schema: TableSchema): string[] {
  return unknownKeys(schema, tableSchema);
}

export function unknownFieldKeys(given: Field): string[] {
  return [...unknownKeys(given, field), ...unknownKeys(given.constraints ?? {}, constraints)];
}

const resource = z.looseObject({
  name: z.string().optional(),
  path: names.optional(),
  schema: z.unknown().optional(),
});
type Resource = z.infer<typeof resource>;
/** A data package lists resources, and a resource can have a file of its own. */
const descriptor = resource.extend({ resources: z.array(resource).optional() });

function stemsOf({ name, path = [] }: Resource): string[] {
  return [...path, ...(name === undefined ? [] : [name])].map((own) => stemOf(own).toLowerCase());
}

/** The only resource that has a schema, or else the one that is named like every file. */
function chooseResource(resources: readonly Resource[], fileNames: readonly string[]): Resource {
  const tables = resources.filter(({ schema }) => schema !== undefined);
  const fits = (own: Resource): boolean =>
    fileNames.every((name) => stemsOf(own).includes(stemOf(name).toLowerCase()));
  const [chosen, other] = tables.length > 1 ? tables.filter(fits) : tables;
  if (chosen && !other) return chosen;
  const labels = tables.map(({ name = '', path }) => quoted(path?.[0] ?? name));
  throw new Refusal(
    'settings',
    tables.length === 0
      ? 'No resource of the data package has a schema. Add one, or choose another file.'
      : `The data package describes ${listOf(labels, 8)}, and the input is not named as one of them. Clean one table at a time under its name there, or save its schema as a file of its own.`,
  );
}

/** Bounds must stay exact, so numbers with a fraction or many digits are kept from JSON's parser. */
function withExactNumbers(json: string): string {
  return json.replace(/"(?:\\.|[^"\\])*"|(-?\d[\d.eE+-]*)/g, (match, number?: string) =>
    number && !/^-?\d{1,15}$/.test(number) ? `{"digits":"${number}"}` : match,
  );
}

/** Reads a schema, or finds the one for these files in a data package or a resource. */
export function parseTableSchema(text: string, fileNames: readonly string[]): TableSchema {
  const json = parseJson(withExactNumbers(text), 'schema');
  const wrapper = descriptor.safeParse(json).data;
  const { schema = json } = wrapper?.resources
    ? chooseResource(wrapper.resources, fileNames)
    : (wrapper ?? {});
  if (typeof schema === 'string' && wrapper) {
    throw new Refusal(
      'settings',
      `The schema itself is in another file, ${quoted(schema)}. Choose that file.`,
    );
  }
  return validate(tableSchema, schema, 'schema');
}
