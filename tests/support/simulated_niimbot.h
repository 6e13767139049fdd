// A NIIMBOT, as the community's documents describe it.
#pragma once

#include <mutex>
#include <optional>
#include <string>

#include "decoders/decoders.h"

namespace qrlabel::test {

class SimulatedNiimbot {
 public:
  struct Trouble {
    int error = 0;          ///< The code with which it answers, or 0 to fall silent.
    int command = 0x01;     ///< It starts at this command,
    std::size_t after = 0;  ///< once so many labels have come out.
  };

  /// Its answers to these bytes. It says twice of each label that it is not yet done.
  std::string take(std::string_view bytes);

  void suffer(const Trouble& trouble);
  void mend();

  [[nodiscard]] Labels printed() const;
  /// How many commands it has refused or ignored.
  [[nodiscard]] int complaints() const;
  /// Whether a command came before it had answered the one before.
  [[nodiscard]] bool was_rushed() const;

 private:
  std::string obey(const std::string& frame);

  mutable std::mutex mutex_;
  std::string unread_;
  std::string job_;
  Labels printed_;
  std::optional<Trouble> trouble_;
  bool is_troubled_ = false;
  bool was_rushed_ = false;
  int questions_left_ = -1;  ///< Until the label is done. Negative before its last row.
  int complaints_ = 0;
};

}  // namespace qrlabel::test
