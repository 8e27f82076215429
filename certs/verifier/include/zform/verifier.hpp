// Replays certificates in exact arithmetic, as `cert-verify` does. docs/certificates.md specifies
// the format and argues why each check proves its claim.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <ostream>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace zform::verifier {

/// The values are the exit statuses of `cert-verify`.
enum class Status {
  verified = 0,     ///< every claim is proven
  rejected = 1,     ///< a claim is false or unproven, or is about another problem
  unreadable = 2,   ///< a text breaks its format or a limit
  over_budget = 3,  ///< the replay was declined, or memory ran out
};

/// As in `cert-verify --json`, where the last is "declined".
[[gnu::visibility("default")]] std::string_view name_of(Status status);

template <std::same_as<Status> Enum>
std::ostream& operator<<(std::ostream& out, Enum status) {
  return out << name_of(status);
}

/// The longest certificate or problem file that is read.
inline constexpr std::size_t kMostBytes = 4'000'000'000;

struct File {
  /// For messages.
  std::string name;
  std::string text;
};

/// The two halves of one reward structure of a .tra file.
struct RewardFiles {
  std::optional<File> states = {};
  std::optional<File> transitions = {};
};

struct Options {
  /// 0 means one for each core.
  unsigned threads = 0;
  /// How many bases the enumerations of one certificate may visit.
  std::uint64_t budget = std::uint64_t{1} << 28;
  /// The text of a file that the certificate must be about: .blk, Matrix Market, DRN or .tra.
  std::optional<std::string_view> problem = {};
  /// Its name. A .tra file without a heading is known only by that extension.
  std::string problem_name = {};
  /// The q that makes an LCP of a square or tall matrix.
  std::optional<File> q = {};
  /// What goes with a .tra file.
  std::optional<File> labels = {};
  std::vector<RewardFiles> rewards = {};
  /// Kinds of claim that must be among those verified.
  std::vector<std::string> required = {};
  /// Whether to fill in `Report::answer`, which may be as long as the certificate.
  bool answer = false;
  /// The rows in each block of a tall matrix, as in "2,1,2". If it is empty, the certificate
  /// chooses.
  std::string blocks = {};
  /// Ends the replay as Status::over_budget.
  std::stop_token stop = {};
};

struct Report {
  Status status = Status::rejected;
  /// If verified: the shape of the problem, and what each claim proves, in words.
  std::string subject;
  std::vector<std::string> statements;
  /// Otherwise: the first condition that failed, whatever the number of threads.
  std::string reason;

  /// If verified: the kind of each claim.
  std::vector<std::string> claims = {};
  /// What the problem file leaves open and the certificate has chosen, such as the "discount".
  std::map<std::string, std::string> choices = {};
  /// What was proven, under the keys of `zform --json`. A number is a string, and an index counts
  /// from 1.
  using Field = std::variant<bool, std::string, std::vector<std::string>, std::vector<std::size_t>,
                             std::vector<std::vector<std::string>>>;
  std::map<std::string, Field> answer = {};

  /// Whether every claim is proven.
  explicit operator bool() const { return status == Status::verified; }
  /// The line that `cert-verify --json` prints for a certificate of this name.
  [[nodiscard, gnu::visibility("default")]] std::string json(const std::string& file = "-") const;
};

/// Checks the JSON text of a certificate, for most claims at the cost of one exact product XA.
/// Every fault of the input is reported, not thrown. Calls may run concurrently. GMP ends the
/// process if its own memory runs out; `cert-verify` turns that into Status::over_budget.
[[gnu::visibility("default")]] Report verify(std::string_view certificate,
                                             const Options& options = {});

/// The files that a certificate must be about, by their names. They are read as `cert-verify` reads
/// them: they may be gzipped, and the companions of a .tra file are looked for beside it.
struct Paths {
  std::string problem = {};
  std::string q = {};
  std::string labels = {};
  std::string state_rewards = {};
  std::string transition_rewards = {};
};

/// `verify` against such files, for the text of a certificate and for the name of its file.
[[gnu::visibility("default")]] Report verify_against(std::string_view certificate,
                                                     const Paths& paths, Options options = {});
[[gnu::visibility("default")]] Report verify_file(const std::string& certificate,
                                                  const Paths& paths = {}, Options options = {});

/// For the certificate of a result, as in `verify(result.certificate)`. It fills in the answer. An
/// empty certificate is unreadable.
template <class Certificate>
requires requires(const Certificate& certificate) {
  certificate.kinds();
}
Report verify(const Certificate& certificate, const Paths& paths = {}, Options options = {}) {
  if (certificate.empty()) return {Status::unreadable, {}, {}, "the certificate is empty"};
  options.answer = true;
  return verify_against(certificate.json(), paths, std::move(options));
}

}  // namespace zform::verifier
