#pragma once

#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// The label that PageSize or media names, or else the queue's default. Throws JobError.
Media choose_media(const Ppd& ppd, const Model& model, const JobOptions& options,
                   std::vector<std::string>& warnings);

/// Whether the printer is to be asked which roll it holds.
bool asks_for_roll(const JobOptions& options, const Media& media);

/// Whether one of the fact Names stands for many.
bool is_name_pattern(const std::string& name);

}  // namespace qrlabel
