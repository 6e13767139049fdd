#pragma once

#include "printer/language.h"
#include "printer/port.h"

namespace qrlabel {

/// Takes a printer through one job. A job without labels sends nothing at all.
class Sender {
 public:
  Sender(const Language& language, Port& port) : language_(language), port_(port) {}

  /// Throws Cancelled once the printer is between labels.
  void send(LabelInfo label, std::string_view encoded_dots);
  void finish();

  /// Ends the job early, as far as the port still works.
  void abandon() noexcept;

 private:
  const Language& language_;
  Port& port_;
  bool started_ = false;
  int sent_ = 0;
};

}  // namespace qrlabel
