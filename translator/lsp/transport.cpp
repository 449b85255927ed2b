#include "lsp/transport.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <cstdlib>

#include "framework/failure.hpp"
#include "framework/terminal.hpp"

namespace gdlz::cli::lsp {
namespace {

// An editor's text may hold half of a surrogate pair, which the JSON reader refuses. U+FFFD takes
// its place, and keeps the positions right.
void replace_lone_surrogates(std::string& json) {
  constexpr std::size_t escape_bytes = 6;
  const auto half = [&](std::size_t at) {  // 1 for a high one, and 2 for a low one
    if (at + escape_bytes > json.size() || json.compare(at, 2, "\\u") != 0) return 0;
    const long unit = std::strtol(json.substr(at + 2, 4).c_str(), nullptr, 16);
    return unit < 0xD800 || unit > 0xDFFF ? 0 : unit < 0xDC00 ? 1 : 2;
  };
  for (std::size_t at = json.find('\\'); at != std::string::npos; at = json.find('\\', at + 2)) {
    if (half(at) == 1 && half(at + escape_bytes) == 2) {
      at += escape_bytes;
    } else if (half(at) != 0) {
      json.replace(at + 2, 4, "FFFD");
    }
  }
}

}  // namespace

bool Transport::read_more() {
  std::array<char, 1 << 16> bytes;
  const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
  if (count > 0) buffer_.append(bytes.data(), count);
  return count > 0;
}

bool Transport::has_input() const {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return !buffer_.empty() || poll(&input, 1, 0) > 0;
}

std::optional<Json> Transport::receive() {
  constexpr std::size_t longest_header = 1 << 16;
  constexpr std::string_view header_end = "\r\n\r\n";
  constexpr std::string_view field = "content-length:";
  while (buffer_.find(header_end) == std::string::npos && buffer_.size() < longest_header) {
    if (!read_more()) return std::nullopt;
  }
  const std::string header = boost::to_lower_copy(buffer_.substr(0, buffer_.find(header_end)));
  const std::size_t at = header.find(field);
  const long long length =
      at == std::string::npos ? -1 : std::strtoll(header.c_str() + at + field.size(), nullptr, 10);
  if (length < 0 || header.size() >= longest_header) {
    throw failure(exit_wrong, "a message has no Content-Length header",
                  "an editor starts 'gdlz lsp', and speaks the Language Server Protocol to it");
  }
  const std::size_t start = header.size() + header_end.size();
  while (buffer_.size() < start + length) {
    if (!read_more()) return std::nullopt;
  }
  std::string content = buffer_.substr(start, length);
  buffer_.erase(0, start + length);
  replace_lone_surrogates(content);
  return Json::parse(content, nullptr, /*allow_exceptions=*/false);
}

void Transport::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string content = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  print(fmt::format("Content-Length: {}\r\n\r\n{}", content.size(), content));
}

}  // namespace gdlz::cli::lsp
