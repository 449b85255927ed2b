#include "game/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "source/messages.hpp"

namespace gdlz::game {
namespace {

using syntax::Item;

// Moves the spans of a file's tree to where the file lies in the joined text.
struct Shift {
  void operator()(Span& span) const { span = {span.begin + offset, span.end + offset}; }
  void operator()(syntax::Name& name) const { (*this)(name.span); }
  void operator()(syntax::Node& node) const {
    all(node.span, node.outer_span, node.args, node.binders);
  }
  void operator()(syntax::Binder& binder) const { all(binder.names, binder.set, binder.where); }
  void operator()(syntax::Declaration& declared) const {
    all(declared.name, declared.binders, declared.value, declared.initial);
  }
  void operator()(Item& item) const { all(item.declarations, item.node, item.span); }
  void operator()(Diagnostic& error) const { (*this)(error.span); }
  template <typename Part>
  void operator()(std::vector<Part>& parts) const {
    for (Part& part : parts) (*this)(part);
  }
  template <typename... Parts>
  void all(Parts&... parts) const {
    ((*this)(parts), ...);
  }

  std::uint32_t offset;
};

class PartReader {
 public:
  PartReader(const FileReader& reader, const Limits& limits) : reader_(reader), limits_(limits) {}

  syntax::ParsedFile run(SourcePtr& source) {
    add(source, identity_of(source->name()));
    if (files_.size() > 1) source = std::make_shared<const Source>(files_);
    for (Diagnostic& error : whole_.errors) error.source = source;
    return std::move(whole_);
  }

 private:
  struct OpenFile {
    std::string identity;
    std::string name;
  };

  std::string identity_of(const std::string& path) const {
    if (reader_.canonical) return reader_.canonical(path);
    return std::filesystem::path(path).lexically_normal().string();
  }

  void add(const SourcePtr& source, const std::string& identity) {
    const Shift shift{static_cast<std::uint32_t>(bytes_ + files_.size())};
    bytes_ += source->text().size();
    files_.push_back(source);
    read_.insert(identity);
    open_.push_back({identity, source->name()});
    syntax::ParsedFile file = syntax::parse_with_recovery(source, limits_);
    shift.all(file.errors, file.names_in_broken_items);
    std::ranges::move(file.errors, std::back_inserter(whole_.errors));
    std::ranges::move(file.names_in_broken_items, std::back_inserter(whole_.names_in_broken_items));
    for (Item& item : file.items) {
      if (item.kind == Item::Kind::include) {
        include(source, item.declarations[0].name);
        continue;
      }
      if (shift.offset > 0) shift(item);
      whole_.items.push_back(std::move(item));
    }
    open_.pop_back();
  }

  void include(const SourcePtr& holder, const syntax::Name& written) {
    const std::string path = included_path(holder->name(), written.text);
    const std::string identity = identity_of(path);
    check_no_circle(holder, written, identity);
    if (read_.contains(identity)) return;
    if (open_.size() >= limits_.max_nesting) throw nesting_error(holder, written.span, limits_);
    const std::string bytes = read(holder, written, path);
    // Spans are 32 bits wide, and a byte may decode to three.
    const std::uint64_t most = std::min<std::uint64_t>(limits_.max_bytes, UINT32_MAX / 4);
    if (bytes_ + bytes.size() > most) {
      throw limit_error(holder, written.span, "the size in bytes of the game with its parts", most,
                        most == limits_.max_bytes ? "--max-bytes" : "");
    }
    add(decode(path, bytes, limits_), identity);
  }

  void check_no_circle(const SourcePtr& holder, const syntax::Name& written,
                       const std::string& identity) const {
    const auto first = std::find_if(open_.begin(), open_.end(), [&](const OpenFile& file) {
      return file.identity == identity;
    });
    if (first == open_.end()) return;
    std::string circle;
    for (auto file = first; file != open_.end(); ++file) circle += file->name + " includes ";
    throw Error(Error::Kind::input, holder, written.span,
                fmt::format("'{}' includes itself", first->name),
                circle + first->name + "; move what they share to a file of its own");
  }

  std::string read(const SourcePtr& holder, const syntax::Name& written,
                   const std::string& path) const {
    if (written.text.empty()) {
      throw Error(Error::Kind::input, holder, written.span, "this 'include' names no file");
    }
    if (!reader_.read) {
      throw Error(Error::Kind::input, holder, written.span,
                  fmt::format("cannot include '{}': this game was not read from a file", path));
    }
    try {
      return reader_.read(path);
    } catch (const Error& error) {
      const Diagnostic& cause = error.diagnostics().front();
      if (error.kind() == Error::Kind::limit) {
        throw Error(error.kind(), holder, written.span, cause.message, cause.hint);
      }
      throw Error(Error::Kind::input, holder, written.span, cause.message,
                  "the path is relative to the file that holds the 'include'");
    }
  }

  const FileReader& reader_;
  const Limits& limits_;
  syntax::ParsedFile whole_;
  std::vector<SourcePtr> files_;
  std::uint64_t bytes_ = 0;
  std::set<std::string> read_;
  std::vector<OpenFile> open_;
};

}  // namespace

std::string included_path(const std::string& holder, const std::string& written) {
  return (std::filesystem::path(holder).parent_path() / written).string();
}

bool declares_agents(const SourcePtr& source, const Limits& limits) {
  return std::ranges::any_of(syntax::parse_with_recovery(source, limits).items,
                             [](const Item& item) { return item.kind == Item::Kind::agents; });
}

syntax::ParsedFile parse_with_parts(SourcePtr& source, const FileReader& files,
                                    const Limits& limits) {
  return PartReader(files, limits).run(source);
}

}  // namespace gdlz::game
