#include "lsp/server.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "framework/failure.hpp"
#include "framework/terminal.hpp"
#include "lsp/features.hpp"

namespace gdlz::cli::lsp {
namespace {

// What the exception being handled means to the client. Call it only in a catch block.
ResponseError current_error() {
  try {
    throw;
  } catch (const ResponseError& error) {
    return error;
  } catch (const Json::exception& error) {
    return {ResponseError::invalid_params, error.what()};
  } catch (...) {
    return {ResponseError::internal_error, current_failure().messages.front().text};
  }
}

class Server {
 public:
  explicit Server(const Limits& limits) : documents_(limits) {}

  ExitCode run() {
    while (const std::optional<Json> message = transport_.receive()) {
      const bool has_method = message->is_object() && message->value("method", Json()).is_string();
      if (has_method && message->at("method") == "exit")
        return is_shut_down_ ? exit_done : exit_wrong;
      if (has_method && message->contains("id")) {
        respond(*message);
      } else if (has_method) {
        logging_errors([&] { notice(message->at("method"), message->value("params", Json())); });
      } else if (message->is_discarded()) {
        refuse(nullptr, {ResponseError::parse_error, "the message is not JSON"});
      } else if (!message->contains("result") && !message->contains("error")) {
        refuse(message->contains("id") ? message->at("id") : Json(),
               {ResponseError::invalid_request, "the message has no method"});
      }
      // A game that is slow to check is not checked for each of the keys that are waiting.
      if (is_stale_ && !(is_slow_ && transport_.has_input())) logging_errors([&] { publish(); });
    }
    return is_shut_down_ || !features_ ? exit_done : exit_wrong;
  }

 private:
  // A notification has no response to carry an error.
  template <class Work>
  static void logging_errors(const Work& work) {
    try {
      work();
    } catch (...) {
      print_error("gdlz lsp: " + current_error().message + '\n');
    }
  }

  static void refuse(const Json& id, const ResponseError& error) {
    Transport::send({{"id", id}, {"error", {{"code", error.code}, {"message", error.message}}}});
  }

  void respond(const Json& request) {
    Json result;
    try {
      result = answer(request.at("method"), request.value("params", Json()));
    } catch (...) {
      return refuse(request.at("id"), current_error());
    }
    Transport::send({{"id", request.at("id")}, {"result", std::move(result)}});
  }

  Json answer(const std::string& method, const Json& params) {
    if (is_shut_down_)
      throw ResponseError{ResponseError::invalid_request, "the server is shut down"};
    if (method == "initialize") return initialize(params);
    if (!features_) {
      throw ResponseError{ResponseError::server_not_initialized, "'initialize' comes first"};
    }
    if (method != "shutdown") return features_->answer(method, params);
    is_shut_down_ = true;
    return nullptr;
  }

  Json initialize(const Json& params) {
    if (features_) throw ResponseError{ResponseError::invalid_request, "'initialize' comes once"};
    if (const Json root = params.value("rootUri", Json()); root.is_string())
      documents_.add_folder(root);
    for (const Json& folder : params.value("workspaceFolders", Json())) {
      documents_.add_folder(folder.at("uri"));
    }
    return {{"capabilities",
             features_.emplace(documents_, params.value("capabilities", Json())).capabilities()},
            {"serverInfo", {{"name", "gdlz"}, {"version", GDLZ_VERSION}}}};
  }

  void notice(const std::string& method, const Json& params) {
    if (!features_ || is_shut_down_) return;
    if (method == "textDocument/didOpen") {
      documents_.open(params);
    } else if (method == "textDocument/didChange") {
      documents_.change(params);
      faults_.clear();
    } else if (method == "textDocument/didClose") {
      documents_.close(params);
      faults_.erase(Documents::file_of(params));
    } else if (method == "textDocument/didSave") {
      documents_.refresh();
      const std::string file = Documents::file_of(params);
      faults_[file] = documents_.workspace().faults(file);
    } else if (method == "workspace/didChangeWatchedFiles") {
      documents_.refresh();
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      for (const Json& gone : params.at("event").at("removed"))
        documents_.remove_folder(gone.at("uri"));
      for (const Json& added : params.at("event").at("added"))
        documents_.add_folder(added.at("uri"));
      documents_.refresh();
    } else {
      return;
    }
    is_stale_ = true;
    touched_ = params.contains("textDocument") ? Documents::file_of(params) : "";
  }

  // Each file's diagnostics: those of all open games that it is a part of, each once.
  std::map<std::string, Json> gather(Features& features) {
    std::map<std::string, Json> found;
    const auto add = [&](const std::vector<Problem>& problems) {
      for (const Problem& problem : problems) {
        Json& list = found.try_emplace(problem.location.file, Json::array()).first->second;
        Json diagnostic = features.diagnostic(problem);
        if (std::find(list.begin(), list.end(), diagnostic) == list.end())
          list.push_back(std::move(diagnostic));
      }
    };
    for (const auto& [file, document] : documents_.open_files()) {
      found.try_emplace(file, Json::array());
      add(documents_.workspace().problems(file));
    }
    for (const auto& [file, faults] : faults_) add(faults);
    return found;
  }

  void publish() {
    constexpr std::chrono::milliseconds slow(100);
    is_stale_ = false;
    if (!features_) return;
    const auto start = std::chrono::steady_clock::now();
    std::map<std::string, Json> found = gather(*features_);
    is_slow_ = std::chrono::steady_clock::now() - start > slow;

    std::map<std::string, Json> before = std::exchange(published_, {});
    for (auto& [file, diagnostics] : found) {
      const std::string uri = documents_.uri_of(file);
      const auto old = before.extract(uri);
      if (file == touched_ || old.empty() || old.mapped() != diagnostics) {
        const auto open = documents_.open_files().find(file);
        send_diagnostics(
            uri, diagnostics,
            open == documents_.open_files().end() ? std::nullopt : open->second.version);
      }
      published_[uri] = std::move(diagnostics);
    }
    for (const auto& [uri, diagnostics] : before)
      send_diagnostics(uri, Json::array(), std::nullopt);
  }

  static void send_diagnostics(const std::string& uri, const Json& diagnostics,
                               std::optional<std::int64_t> version) {
    Json params = {{"uri", uri}, {"diagnostics", diagnostics}};
    if (version) params["version"] = *version;
    Transport::send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(params)}});
  }

  Transport transport_;
  Documents documents_;
  std::optional<Features> features_;                    // once the client has said what it can do
  std::map<std::string, std::vector<Problem>> faults_;  // by the file saved, until the next edit
  std::map<std::string, Json> published_;               // by URI
  std::string touched_;                                 // the file of the last notification
  bool is_stale_ = false;
  bool is_slow_ = false;
  bool is_shut_down_ = false;
};

}  // namespace

ExitCode serve(const Limits& limits) { return Server(limits).run(); }

}  // namespace gdlz::cli::lsp
