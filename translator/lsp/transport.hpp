#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace gdlz::cli::lsp {

using Json = nlohmann::json;

// What a request is answered with when it has no result.
struct ResponseError {
  enum Code {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    server_not_initialized = -32002,
    request_failed = -32803,
  };
  Code code = request_failed;
  std::string message;
};

// The protocol's framing, on standard input and output.
class Transport {
 public:
  // None at the end of the input, and a discarded value for what is not JSON. Throws a Failure if
  // a header gives no length, since the next message cannot then be found.
  std::optional<Json> receive();
  bool has_input() const;
  static void send(Json message);

 private:
  bool read_more();

  std::string buffer_;
};

}  // namespace gdlz::cli::lsp
