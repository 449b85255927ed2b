#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "editor/index.hpp"
#include "game/game.hpp"
#include "report/report.hpp"

namespace gdlz::editor {

// A game as the checker sees it.
struct Checked {
  std::optional<game::Game> game;  // none if it has errors
  std::vector<Problem> problems;
  std::optional<report::Report> growth;  // measured when first asked for
};

// The open texts over the files on disk, and what is known of the games among them. References
// that it returns last until the next change. A copy is cheap, and can be edited to try a change.
class Project {
 public:
  explicit Project(Workspace::Options options) : options_(std::move(options)) {}

  void set_text(const std::string& file, std::optional<std::string> text);
  void refresh();
  Project with(std::vector<Edit> edits);

  const Limits& limits() const { return options_.limits; }
  std::string text(const std::string& file);
  DocumentPtr document(const std::string& file);  // null if it is no text

  // The index of the game that the file belongs to. Null if the file is no text.
  const Index* index(const std::string& file);
  // That game, and all others that have includes and are not included themselves.
  std::vector<const Index*> games_around(const std::string& file);
  const Index* index_from(const std::string& root);

  Checked& checked(const std::string& file);
  std::vector<Problem> to_problems(const Diagnostics& diagnostics, const std::string& file);

 private:
  struct File {
    std::optional<std::string> bytes;  // none if it cannot be read
    DocumentPtr document;
  };

  const File& find(const std::string& file);
  std::shared_ptr<const File> make_file(const std::string& name,
                                        std::optional<std::string> bytes) const;
  std::vector<const Index*> games_with_includes();
  Checked check(const std::string& root);

  Workspace::Options options_;
  std::map<std::string, std::shared_ptr<const File>> open_;
  std::map<std::string, std::shared_ptr<const File>> read_;
  std::optional<std::vector<std::string>> including_;  // the listed files that may have includes
  std::map<std::string, std::shared_ptr<const Index>> indices_;
  std::map<std::string, std::shared_ptr<Checked>> checked_;
};

}  // namespace gdlz::editor
