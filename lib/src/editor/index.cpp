#include "editor/index.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <unordered_map>
#include <utility>

#include "game/parts.hpp"

namespace gdlz::editor {
namespace {

// What the items that start with this word declare.
std::optional<WordKind> declared_by(std::string_view keyword) {
  static const std::map<std::string_view, WordKind> kinds = {
      {"game", WordKind::title},      {"const", WordKind::constant},
      {"set", WordKind::set},         {"agents", WordKind::agent},
      {"chance", WordKind::agent},    {"prop", WordKind::proposition},
      {"var", WordKind::variable},    {"action", WordKind::action},
      {"percept", WordKind::percept}, {"define", WordKind::definition}};
  const auto found = kinds.find(keyword);
  return found == kinds.end() ? std::nullopt : std::optional(found->second);
}

class Indexer {
 public:
  explicit Indexer(const Opener& open) : open_(open) {}

  Index run(const DocumentPtr& root) {
    read_file(root, 0);
    // A use before the declaration is an error, but the author means that name all the same.
    for (const auto& [place, space] : std::exchange(unknown_, {})) use(place, space);
    index_.has_unknown_names = !unknown_.empty();
    return std::move(index_);
  }

 private:
  // A part of an item in which names are bound until it ends.
  struct Scope {
    enum class Kind { declaration, bracket, binders, body } kind = Kind::declaration;
    std::size_t opener = 0;
    std::size_t commas = 0;
    std::vector<std::size_t> bound;
  };
  using Table = std::unordered_map<std::string_view, std::size_t>;

  void read_file(const DocumentPtr& document, std::size_t depth) {
    index_.files.push_back({document});
    const Lexemes& lexemes = document->lexemes;
    for (std::size_t first = 0; first + 1 < lexemes.list.size(); first = lexemes.item_end(first)) {
      const bool has_keyword = lexemes.list[first].role == Lexeme::Role::keyword;
      keyword_ = has_keyword ? lexemes.text(first) : "";
      if (keyword_ == "include") {
        include({document.get(), first + 1}, depth);
      } else {
        read_item({document.get(), has_keyword ? first + 1 : first}, lexemes.item_end(first));
      }
    }
  }

  void include(Place path, std::size_t depth) {
    constexpr std::size_t deepest = 200;
    const std::string_view quoted = path.text();
    const std::string file = normal_path(game::included_path(
        path.document->source().name(), std::string(quoted.substr(1, quoted.size() - 2))));
    const DocumentPtr document = depth < deepest ? open_(file) : nullptr;
    if (!document) return;
    index_.includes.push_back({path, file});
    if (index_.file(file) == nullptr) read_file(document, depth + 1);
  }

  void read_item(Place at, std::size_t end) {
    const std::vector<Lexeme>& list = at.lexemes().list;
    index_.has_agents = index_.has_agents || keyword_ == "agents";
    scopes_ = {Scope{}};
    const std::size_t first = at.index;
    for (; at.index < end; ++at.index) {
      const Lexeme& lexeme = list[at.index];
      const bool starts_declaration =
          at.index == first || (scopes_.size() == 1 && list[at.index - 1].kind == Tok::comma);
      if (lexeme.kind != Tok::name || lexeme.role != Lexeme::Role::operand) {
        follow_scopes(at);
      } else if (const auto kind = declared_by(keyword_); kind && starts_declaration) {
        declare(at, *kind);
        parameters_ = at.index + 1;
      } else {
        read_name(at);
      }
    }
    // What is typed at the end of an open item is still in its scopes.
    while (!scopes_.empty()) leave(list[end - 1].kind == Tok::semicolon ? end - 1 : end);
    parameters_ = 0;
  }

  void follow_scopes(Place at) {
    using Kind = Scope::Kind;
    const Lexeme& lexeme = at.lexemes().list[at.index];
    const bool ends_branch = lexeme.kind == Tok::then || lexeme.kind == Tok::else_;
    if (lexeme.role == Lexeme::Role::close || ends_branch) leave_bracket(at);
    if (lexeme.role == Lexeme::Role::open || lexeme.kind == Tok::if_ || lexeme.kind == Tok::then) {
      scopes_.push_back({Kind::bracket, at.index});
    }
    if (lexeme.is_quantifier()) scopes_.push_back({Kind::binders, at.index});
    if (lexeme.kind != Tok::comma && lexeme.kind != Tok::colon) return;
    while (scopes_.back().kind == Kind::body) leave(at.index);
    Scope& scope = scopes_.back();
    if (lexeme.kind == Tok::colon) {
      if (scope.kind == Kind::binders) scope.kind = Kind::body;
    } else if (scope.kind == Kind::declaration) {
      leave(at.index);
      scopes_ = {Scope{}};
    } else if (++scope.commas == 1 && scope.kind == Kind::bracket && scope.opener > 0) {
      const std::string_view callee = at.lexemes().text(scope.opener - 1);
      auto& slots = file_of(at).slots;
      if (callee == "legal" || callee == "does") slots[at.index + 1] = NameSpace::action;
      if (callee == "sees" && !find(callee)) slots[at.index + 1] = NameSpace::percept;
    }
  }

  void leave_bracket(Place at) {
    while (scopes_.back().kind > Scope::Kind::bracket) leave(at.index);
    if (scopes_.size() == 1) return;
    if (scopes_.size() == 2 && parameters_ != 0 && scopes_.back().opener == parameters_) {
      scopes_.front().bound = std::exchange(scopes_.back().bound, {});
    }
    leave(at.index);
  }

  void leave(std::size_t last) {
    for (const std::size_t id : scopes_.back().bound) {
      Index::Name& name = index_.names[id];
      name.scope_end = last;
      table(NameSpace::general).erase(name.declaration.text());
    }
    scopes_.pop_back();
  }

  void read_name(Place at) {
    const std::vector<Lexeme>& list = at.lexemes().list;
    const Tok next = list[at.index + 1].kind;
    const auto& slots = file_of(at).slots;
    if (const auto slot = slots.find(at.index); slot != slots.end()) return use(at, slot->second);
    if (next == Tok::caret) return use(at, NameSpace::action);
    if (keyword_ == "kif") {
      for (const NameSpace space : {NameSpace::action, NameSpace::percept}) {
        if (!find(at.text()) && find(at.text(), space)) return use(at, space);
      }
    }
    if (find(at.text())) return use(at, NameSpace::general);
    // A bound name may not hide another, so a new name before `in` is one that is being bound.
    const Scope& scope = scopes_.back();
    const Lexeme& opener = list[scope.opener];
    const bool is_inside = scope.kind == Scope::Kind::bracket;
    const bool in_tuple = is_inside && opener.kind == Tok::open_round && opener.partner != 0 &&
                          list[opener.partner + 1].kind == Tok::in &&
                          (next == Tok::comma || next == Tok::close_round);
    if (next == Tok::in || in_tuple) {
      Scope& owner = in_tuple ? scopes_.end()[-2] : scopes_.back();
      if (binds(owner, at)) return owner.bound.push_back(declare(at, WordKind::bound));
    }
    const bool is_key = is_inside && opener.kind == Tok::open_square && next == Tok::colon;
    if (is_key || is_listed(at)) {
      declare(at, WordKind::symbol);
    } else if (!is_predefined(at.text())) {
      use(at, NameSpace::general);
    }
  }

  static bool binds(const Scope& scope, Place at) {
    if (scope.kind != Scope::Kind::bracket) return scope.kind == Scope::Kind::binders;
    const std::vector<Lexeme>& list = at.lexemes().list;
    if (list[scope.opener].kind == Tok::open_curly) return true;
    return scope.opener > 0 && list[scope.opener].kind == Tok::open_round &&
           list[scope.opener - 1].role == Lexeme::Role::operand;
  }

  // Whether the name is a whole member in the braces of a declaration, or a part of a tuple there.
  bool is_listed(Place at) const {
    const auto kind = declared_by(keyword_);
    if (!kind || kind == WordKind::constant || kind == WordKind::definition) return false;
    const std::vector<Lexeme>& list = at.lexemes().list;
    const Lexeme& next = list[at.index + 1];
    if (next.kind != Tok::comma && next.role != Lexeme::Role::close) return false;
    std::size_t depth = scopes_.size() - 1;
    if (depth > 1 && list[scopes_[depth].opener].kind == Tok::open_round) --depth;
    return depth > 0 && list[scopes_[depth].opener].kind == Tok::open_curly;
  }

  std::size_t declare(Place at, WordKind kind) {
    const std::optional<std::size_t> known = find(at.text(), space_of(kind));
    // An agent may be a symbol already.
    if (known && kind == WordKind::agent && index_.names[*known].kind == WordKind::symbol) {
      index_.names[*known].kind = kind;
      return add(at, *known);
    }
    index_.names.push_back({kind, at});
    if (kind != WordKind::title) table(space_of(kind)).emplace(at.text(), index_.names.size() - 1);
    return add(at, index_.names.size() - 1);
  }

  void use(Place at, NameSpace space) {
    if (const auto name = find(at.text(), space)) {
      add(at, *name);
    } else {
      unknown_.emplace_back(at, space);
    }
  }

  std::size_t add(Place at, std::size_t name) {
    index_.occurrences.push_back({at, name});
    file_of(at).names[at.index] = name;
    return name;
  }

  std::optional<std::size_t> find(std::string_view text, NameSpace space = NameSpace::general) {
    const auto found = table(space).find(text);
    return found == table(space).end() ? std::nullopt : std::optional(found->second);
  }

  Table& table(NameSpace space) { return tables_.at(static_cast<std::size_t>(space)); }

  Index::File& file_of(Place at) {
    return *std::ranges::find_if(
        index_.files, [&](const Index::File& file) { return file.document.get() == at.document; });
  }

  const Opener& open_;
  Index index_;
  std::array<Table, 3> tables_;
  std::vector<std::pair<Place, NameSpace>> unknown_;
  // Of the item that is being read.
  std::string_view keyword_;
  std::vector<Scope> scopes_;
  std::size_t parameters_ = 0;  // the lexeme after the name that was declared last
};

}  // namespace

bool is_predefined(std::string_view name) { return name == "_" || name == "len" || name == "sees"; }

NameSpace space_of(WordKind kind) {
  if (kind == WordKind::action) return NameSpace::action;
  return kind == WordKind::percept ? NameSpace::percept : NameSpace::general;
}

const Index::File* Index::file(const std::string& name) const {
  const auto found = std::ranges::find_if(
      files, [&](const File& each) { return each.document->source().name() == name; });
  return found == files.end() ? nullptr : &*found;
}

const Index::Name* Index::name_at(Place place) const {
  const File* holder = file(place.document->source().name());
  if (holder == nullptr) return nullptr;
  const auto found = holder->names.find(place.index);
  return found == holder->names.end() ? nullptr : &names[found->second];
}

Index index_of(const DocumentPtr& root, const Opener& open) { return Indexer(open).run(root); }

std::string normal_path(const std::string& path) {
  return std::filesystem::path(path).lexically_normal().string();
}

}  // namespace gdlz::editor
