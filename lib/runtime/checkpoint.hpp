// Finished tasks on disk. A checkpoint is a folder of files that are each written once, whole and
// with a checksum. So a kill damages none, and any damage that is found is an error.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>

#include "zform/problem.hpp"

namespace zform::detail {

/// 32 hexadecimal digits that tell matrices and steps apart. They guard against accidents only.
std::string digest(const BlockMatrix& matrix, std::string_view step);

/// The files of one batch of tasks.
class Checkpoint {
 public:
  /// Creates the folder if need be. Throws Error if it cannot.
  Checkpoint(std::filesystem::path folder, std::string key);

  /// Passes on each result that is on disk. Throws Error if a file is damaged.
  void load(const std::function<void(std::size_t, std::string_view)>& take) const;
  /// Results that come in quick succession share a file. Any thread may call these two.
  void add(std::size_t task, std::string_view result);
  void flush();

 private:
  void write_pending();

  std::filesystem::path folder_;
  std::string key_;
  std::mutex mutex_;
  std::string pending_;
  std::size_t first_pending_ = 0;
  std::chrono::steady_clock::time_point next_write_;
};

}  // namespace zform::detail
