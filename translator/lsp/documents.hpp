#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "gdlz/editor.hpp"
#include "lsp/lines.hpp"

namespace gdlz::cli::lsp {

// The client's documents in a Workspace, and the way between its terms and the protocol's.
class Documents {
 public:
  struct Open {
    std::string uri;  // as the client spells it
    std::optional<std::int64_t> version;
  };

  explicit Documents(const Limits& limits);

  Workspace& workspace() { return workspace_; }
  const std::map<std::string, Open>& open_files() const { return open_; }

  void add_folder(const std::string& uri);
  void remove_folder(const std::string& uri);
  // These take the parameters of their notifications.
  void open(const Json& params);
  void change(const Json& params);
  void close(const Json& params);
  void refresh();

  static std::string file_of(const Json& params);
  std::string uri_of(const std::string& file) const;
  const Lines& lines(const std::string& file);
  Json range(const Location& location);
  Json location(const Location& location);
  Json workspace_edit(const std::vector<Edit>& edits);

 private:
  std::vector<std::string> list_games() const;

  std::set<std::string> folders_;
  std::map<std::string, Open> open_;
  std::map<std::string, Lines> lines_;
  Workspace workspace_;
};

}  // namespace gdlz::cli::lsp
