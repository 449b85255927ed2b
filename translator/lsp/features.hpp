#pragma once

#include <string>

#include "lsp/documents.hpp"

namespace gdlz::cli::lsp {

// The requests about a document.
class Features {
 public:
  // `client` is the capabilities that it sent.
  Features(Documents& documents, Json client) : documents_(documents), client_(std::move(client)) {}

  Json capabilities() const;
  // Throws a ResponseError, or a Json::exception for wrong parameters.
  Json answer(const std::string& method, const Json& params);
  Json diagnostic(const Problem& problem);

 private:
  // What a request is about.
  struct Subject {
    const Json& params;
    std::string file;
    std::uint32_t offset = 0;  // of its position, if it has one
  };

  bool client_has(const std::string& pointer) const;
  Workspace& workspace() { return documents_.workspace(); }

  Json hover(const Subject& subject);
  Json definition(const Subject& subject);
  Json references(const Subject& subject);
  Json prepare_rename(const Subject& subject);
  Json rename(const Subject& subject);
  Json completion(const Subject& subject);
  Json symbols(const Subject& subject);
  Json semantic_tokens(const Subject& subject);
  Json formatting(const Subject& subject);
  Json code_actions(const Subject& subject);

  Documents& documents_;
  Json client_;
};

}  // namespace gdlz::cli::lsp
