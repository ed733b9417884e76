import { type ErrorSchema, ErrorSchemaBuilder } from "@rjsf/utils";

interface GraphQLError {
  message: string;
  extensions?: { field?: string; inputPath?: (string | number)[]; violations?: GraphQLError[] };
}

interface Response {
  data?: { signUp: string } | null;
  errors?: GraphQLError[];
}

export interface Outcome {
  welcome?: string;
  errors?: ErrorSchema;
  /** What went wrong, if it is about no field. */
  failure?: string;
}

const MUTATION = "mutation SignUp($input: Signup!) { signUp(input: $input) }";

/** The guard's paths start at the argument or the variable. A resolver's start inside the input. */
function pathInForm({ extensions }: GraphQLError): (string | number)[] {
  const path = extensions?.inputPath ?? [];
  return extensions?.field !== undefined || path[0] === "$input" ? path.slice(1) : path;
}

async function post(input: unknown): Promise<Response> {
  try {
    const response = await fetch("/graphql", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: MUTATION, variables: { input } }),
    });
    return (await response.json()) as Response;
  } catch {
    return {};
  }
}

export async function signUp(input: unknown): Promise<Outcome> {
  const { data, errors = [] } = await post(input);
  if (data) return { welcome: data.signUp };
  // A resolver can return only one error, which lists its violations.
  const violations = errors.flatMap((error) => error.extensions?.violations ?? [error]);
  const ofFields = violations.filter((error) => pathInForm(error).length > 0);
  if (ofFields.length === 0) return { failure: violations[0]?.message ?? "The server did not answer. Try again." };
  const builder = new ErrorSchemaBuilder();
  for (const error of ofFields) {
    builder.addErrors(error.message, pathInForm(error));
  }
  return { errors: builder.ErrorSchema };
}
