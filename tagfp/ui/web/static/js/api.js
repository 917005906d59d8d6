// Talking to the server. A token travels in a header, and lives in the address after the "#".

const refusal = (message, status) => Object.assign(new Error(message), { isRefusal: true, status });

export async function request(path, { token, body, signal, raw } = {}) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const options = { headers, signal };
  if (body !== undefined) {
    headers["Content-Type"] = "application/json";
    Object.assign(options, {
      method: "POST",
      body: body instanceof Blob ? body : JSON.stringify(body),
    });
  }
  let response, answer;
  try {
    response = await fetch(`api/${path}`, options);
    answer = await (raw && response.ok ? response.blob() : response.json());
  } catch {
    throw refusal("the server does not answer", 0);
  }
  if (!response.ok) throw refusal(answer.error, response.status);
  return answer;
}

let offered;

export async function offer() {
  offered ??= await request("lobby");
  return offered;
}

export const linkTo = (table, seats) => `#${[table, ...seats.map((seat) => seat.token)].join("/")}`;
