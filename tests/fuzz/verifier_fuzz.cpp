// Feeds the verifier a certificate. After form feeds, if there are any, come a problem file and
// then either its q, or its labels and its two lists of rewards.
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "zform/verifier.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zform::verifier;
  std::vector<File> files(1);
  for (std::size_t k = 0; k < size; ++k) {
    data[k] == '\f' ? files.push_back({}) : files.back().text.push_back(static_cast<char>(data[k]));
  }
  Options options{.threads = 1, .budget = 4096, .answer = true};
  if (files.size() > 1) options.problem = files[1].text;
  if (files.size() == 3) options.q = files[2];
  if (files.size() == 5) {
    options.problem_name = "model.tra";
    options.labels = files[2];
    options.rewards = {{files[3], files[4]}};
  }
  const Report report = verify(files[0].text, options);
  const bool verified = report.status == Status::verified;
  if (verified != report.reason.empty() || verified == report.statements.empty()) std::abort();
  return 0;
}
