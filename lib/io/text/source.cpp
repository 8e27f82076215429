#include "io/text/source.hpp"

#include <functional>
#include <utility>

#include "base/tuning.hpp"
#include "io/text/bytes.hpp"
#include "runtime/memory.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

double bytes_of(const mpz_class& value) {
  return static_cast<double>(mpz_size(value.get_mpz_t()) * sizeof(mp_limb_t));
}

// Text that was copied from Markdown may still stand between lines of three backticks.
void blank_out_fence(std::string& text) {
  constexpr std::string_view kFence = "```";
  std::string_view inside = trim(text);
  if (!inside.starts_with(kFence) || !inside.ends_with("\n```")) return;
  const auto start = static_cast<std::size_t>(inside.data() - text.data());
  text.resize(start + inside.size() - kFence.size());
  text.erase(start, text.find('\n', start) - start);
}

}  // namespace

double bytes_of(const mpq_class& value) {
  return kFractionBytes + bytes_of(value.get_num()) + bytes_of(value.get_den());
}

Source::Source(std::string bytes, std::string name, std::size_t allowance)
    : name_(std::move(name)) {
  Decoded decoded = decode(untar(gunzip(std::move(bytes), name_, allowance), name_), name_);
  text_ = std::move(decoded.text);
  blank_out_fence(text_);
  guessed_ = decoded.guessed;
  limit_ = static_cast<double>(allowance + kMostExpansion * text_.size());
  granted_ =
      std::min(limit_, tuning::kUncheckedShare * recent_memory(std::chrono::steady_clock::now()));
}

Source::Source(const std::filesystem::path& path) : Source(read_bytes(path), path.string()) {
  on_disk_ = true;
}

std::string Source::place(std::string_view at) const {
  const std::less<> before;
  const char* const end = text_.data() + text_.size();
  if (before(at.data(), text_.data()) || before(end, at.data())) return name_;
  // What is missing at the very end is missed on the last line that holds anything.
  const char* stop = at.data();
  if (stop == end) stop = text_.data() + (text_.find_last_not_of(" \t\n") + 1);
  return fmt::format("{}:{}", name_, std::count(text_.data(), stop, '\n') + 1);
}

void Source::raise(std::string_view at, const std::string& cause) const {
  throw Error(place(at), cause);
}

void Source::warn(std::string_view at, std::string_view message) {
  warnings_.push_back(fmt::format("{}: {}", place(at), message));
}

void Source::grant(std::string_view at) {
  if (charged_ > limit_) {
    fail(at, "the model would take more than {:.0f} MiB, the limit for a file of this length",
         limit_ / kMebibyte);
  }
  // Half is kept back, for lists that double as they grow and for the copy in a block matrix.
  const double room = available_memory() / 2;
  const double asked = charged_ - granted_;
  if (asked > room || room < tuning::kSpareBytes) {
    throw MemoryError(
        place(at),
        fmt::format("the model is too large for the memory: it takes at least {:.0f} MiB",
                    charged_ / kMebibyte));
  }
  granted_ = std::min(limit_, charged_ + (room - asked) / 2);
}

void Source::charge_column(const SparseColumn& column, std::string_view at) {
  mpz_class common = 1;
  double counted = 0;
  for (const Entry& entry : column) {
    mpz_lcm(common.get_mpz_t(), common.get_mpz_t(), entry.value.get_den_mpz_t());
    const double bytes = bytes_of(common) * static_cast<double>(column.size());
    charge(bytes - std::exchange(counted, bytes), at);
  }
}

mpq_class Source::long_number(std::string_view word, std::string_view at) {
  mpq_class value;
  if (const auto refusal = read_number(word, value)) raise(at, *refusal);
  charge(bytes_of(value), at);
  return value;
}

Number Source::number(std::string_view word, std::string_view at) {
  if (const std::optional<Number> number = short_number(word)) return *number;
  mpq_class value = long_number(word, at.data() == nullptr ? word : at);
  if (value.get_num().fits_sint_p() && value.get_den().fits_sint_p()) {
    return {value.get_num().get_si(), value.get_den().get_si()};
  }
  long_numbers_.push_back(std::move(value));
  return {static_cast<std::int64_t>(long_numbers_.size() - 1), 0};
}

mpq_class Source::rational(std::string_view word) {
  const std::optional<Number> number = short_number(word);
  if (!number) return long_number(word, word);
  charge(kFractionBytes, word);
  return value(*number);
}

mpq_class Source::value(Number number) const {
  if (number.denominator == 0) return long_value(number);
  mpq_class result;
  mpq_set_si(result.get_mpq_t(), number.numerator, number.denominator);
  return result;
}

Number Source::negated(Number number) {
  if (number.denominator != 0) return {-number.numerator, number.denominator};
  charge(bytes_of(long_value(number)));
  long_numbers_.emplace_back(-long_value(number));
  return {static_cast<std::int64_t>(long_numbers_.size() - 1), 0};
}

std::size_t Source::count(std::string_view word, std::string_view what, std::size_t most) const {
  if (word.empty()) fail(word, "{} is missing", what);
  std::size_t value = 0;
  for (const char c : word) {
    if (!is_digit(c)) fail(word, "{} must be a whole number, but is {}", what, quote(word));
    value = std::min(10 * value + static_cast<std::size_t>(c - '0'), most + 1);
  }
  if (value > most) fail(word, "{} is {}, and can be at most {}", what, quote(word), most);
  return value;
}

}  // namespace zform::detail
