#include "support.hpp"

#include <atomic>
#include <mutex>
#include <thread>

namespace zform::verifier {

std::string show(std::string_view text) {
  return std::string(text);
}

std::string show(size_t count) {
  return std::to_string(count);
}

std::string show(const mpq_class& value) {
  const auto digits = [](const mpz_class& z) {
    return static_cast<long>(mpz_sizeinbase(z.get_mpz_t(), 10));
  };
  if (digits(value.get_num()) + digits(value.get_den()) <= 60) return value.get_str();
  const long shift = 20 + digits(value.get_den()) - digits(value.get_num());
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::labs(shift));
  const mpz_class num = abs(value.get_num()) * (shift > 0 ? power : 1);
  const std::string lead = mpz_class(num / (value.get_den() * (shift > 0 ? 1 : power))).get_str();
  return words(value < 0 ? "-" : "", lead.substr(0, 1), ".", lead.substr(1, 14), "…e",
               std::to_string(static_cast<long>(lead.size()) - 1 - shift));
}

std::string excerpt(std::string_view text, size_t most) {
  std::string safe(text.substr(0, most));
  for (char& c : safe) c = c >= ' ' && c <= '~' ? c : '?';
  return text.size() > most ? safe + "…" : safe;
}

thread_local std::stop_token stop_of_replay;

// Pieces are taken in order and always finished, so the first failure is never passed over.
void parallel_for(unsigned threads, size_t count, const std::function<void(size_t)>& body) {
  const size_t piece = count / 1024 + 1;
  const std::stop_token stop = stop_of_replay;
  std::atomic<size_t> next = 0;
  std::mutex mutex;
  size_t failed_at = count;
  std::exception_ptr failure;
  const auto take_piece = [&] {
    const size_t first = next.fetch_add(piece);
    try {
      for (size_t i = first; i < std::min(count, first + piece); ++i) {
        AFFORDABLE(!stop.stop_requested(), "stopped on request");
        body(i);
      }
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (first < failed_at) failure = std::current_exception();
      failed_at = std::min(failed_at, first);
      next = count;
    }
    return first + piece < count;
  };

  // A loop that ends within a millisecond is not worth a thread.
  const auto soon = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  while (take_piece() && std::chrono::steady_clock::now() < soon) continue;
  const auto work = [&] {
    while (take_piece()) continue;
  };
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < threads && next < count) helpers.emplace_back(work);
  } catch (const std::exception&) {
    // The system grants no more threads, so those that run do all the work.
  }
  work();
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace zform::verifier
