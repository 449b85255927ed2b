#pragma once

// What an editor needs: the formatter, and answers about texts that are being written.

#include <compare>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gdlz/input.hpp"
#include "gdlz/result.hpp"

namespace gdlz {

// The text in the canonical layout, in UTF-8. Refuses a game with errors. A part, which has no
// agents and may use the names of the game that includes it, need only be free of syntax errors.
Result<std::string> format(const Input& input, const ParseOptions& options = {});

// Bytes [begin, end) of a file's text in UTF-8.
struct Location {
  std::string file;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  auto operator<=>(const Location&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Edit {
  Location location;
  std::string text;  // to put in its place
};

struct Problem {
  struct Note {
    Location location;
    std::string text;
  };

  Message::Level level = Message::Level::error;
  Location location;
  std::string text;
  std::string hint;
  std::vector<Note> notes;
};

struct Fix {
  std::string title;
  std::vector<Edit> edits;
};

// What a piece of text is. Those from `title` on are names that the author declared.
enum class WordKind {
  comment,
  number,
  string,
  sign,
  keyword,
  builtin,
  title,
  constant,
  set,
  agent,  // or chance
  symbol,
  proposition,
  variable,
  action,
  percept,
  definition,
  bound,
};

struct Word {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  WordKind kind = WordKind::comment;
  bool is_declaration = false;
};

struct Declaration {
  std::string name;
  WordKind kind = WordKind::constant;
  std::string text;  // as written, on one line
  Location location;
  Location name_location;
};

struct Hover {
  Location location;
  std::string code;                // the declaration, with its comments; may be empty
  std::vector<std::string> facts;  // sentences in plain text
};

// The files that an editor has open, and those on disk that they include or that include them.
// Any text is accepted, and a question that has no answer gets an empty one. Offsets count bytes.
// One thread at a time.
class Workspace {
 public:
  struct Options {
    // The bytes of a file that is not open; none if it cannot be read.
    std::function<std::optional<std::string>(const std::string& file)> read = {};
    // The files among which to look for games that include a part.
    std::function<std::vector<std::string>()> list = {};
    Limits limits = {};
  };

  explicit Workspace(Options options);
  ~Workspace();

  // Files go by their paths, with no `.` or `..` in them.
  void set_text(const std::string& file, std::string text);
  void close(const std::string& file);
  // Forgets what was read and listed.
  void refresh();
  // What the offsets of a file count in.
  std::string text(const std::string& file);

  // The errors and warnings of the file's game, in any of its files. A part is checked within the
  // first game that includes it.
  std::vector<Problem> problems(const std::string& file);
  // What a search of about a quarter of a second finds in a game that has no errors.
  std::vector<Problem> faults(const std::string& file);
  // The edits that the problem's hint suggests, and that are seen to mend it.
  std::vector<Fix> fixes(const Problem& problem);

  std::optional<Hover> hover(const std::string& file, std::uint32_t offset);
  // Where the name at the offset is declared, or the start of the file that an `include` names.
  std::optional<Location> definition(const std::string& file, std::uint32_t offset);
  // In all games that share the name through a part. Sorted.
  std::vector<Location> references(const std::string& file, std::uint32_t offset,
                                   bool with_declaration = true);
  // Refuses a name that is reserved, or that would change what any other name means.
  Result<std::vector<Edit>> rename(const std::string& file, std::uint32_t offset,
                                   const std::string& name);
  // The names and reserved words that can stand at the offset. A reserved word has no location.
  std::vector<Declaration> completions(const std::string& file, std::uint32_t offset);
  // All but bound names, in the order of the text.
  std::vector<Declaration> declarations(const std::string& file);
  std::vector<Word> words(const std::string& file);
  // As gdlz::format, but only a syntax error is refused.
  Result<std::string> formatted(const std::string& file);

 private:
  struct Details;
  std::unique_ptr<Details> details_;
};

}  // namespace gdlz
