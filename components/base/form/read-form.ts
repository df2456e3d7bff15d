type Values = Record<string, unknown>;

/** A form's values as a use case takes them: `beneficiary.name` nests, and `lines.0.quantity` is in a list. */
export function readForm(form: HTMLFormElement): Values {
  const values: Values = {};
  for (const [name, value] of new FormData(form)) put(values, name.split("."), value);
  return values;
}

function put(values: Values, [head = "", ...rest]: string[], value: unknown): void {
  if (rest.length === 0) {
    values[head] = value;
    return;
  }
  values[head] ??= rest.length > 1 ? [] : {};
  put(values[head] as Values, rest, value);
}
