#include "api/options.hpp"

namespace gdlz::api {

SourcePtr to_source(const Input& input, const Limits& limits) {
  return decode(input.name, input.bytes, limits);
}

game::LoadOptions to_load_options(const ParseOptions& options) {
  game::LoadOptions load{options.constants, options.bounds, options.limits};
  load.files.canonical = options.canonical_path;
  if (!options.read_file) return load;
  load.files.read = [read = options.read_file](const std::string& path) {
    Result<std::string> bytes = read(path);
    if (bytes.value) return std::move(*bytes.value);
    throw Error(Error::Kind::input,
                bytes.messages.empty() ? "cannot read '" + path + "'" : bytes.messages[0].text);
  };
  return load;
}

encode::Encoding to_encoding(TranslateOptions::Encoding encoding) {
  if (encoding == TranslateOptions::Encoding::paper) return encode::Encoding::paper;
  return encoding == TranslateOptions::Encoding::expand ? encode::Encoding::expand
                                                        : encode::Encoding::compact;
}

}  // namespace gdlz::api
