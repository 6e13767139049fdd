#include "character_set.h"

#include <qrlabel/payload.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <string>

#include "gs1.h"
#include "shift_jis.h"
#include "utf8.h"

namespace qrlabel::qr {
namespace {

unsigned eci_designator(Charset charset) {
  return charset == Charset::Latin1 ? 3 : charset == Charset::ShiftJis ? 20 : 26;
}

bool is_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; });
}

// Shift JIS also has Greek, Cyrillic and some signs. Text with only those stays UTF-8, since
// scanners sold outside Japan may lack Kanji mode.
bool is_japanese(char32_t c) {
  return (c >= 0x3000 && c <= 0x9FFF) || (c >= 0xFF01 && c <= 0xFF5E);
}

std::vector<Message> just(Message message) {
  std::vector<Message> messages;
  messages.push_back(std::move(message));
  return messages;
}

Message declared(Message message, Charset charset, Eci eci, bool scanner_would_guess) {
  if (eci == Eci::On || (eci == Eci::Auto && scanner_would_guess)) {
    message.eci = eci_designator(charset);
  }
  return message;
}

[[noreturn]] void reject(char32_t c, const char* charset) {
  std::array<char, 16> name{};
  (void)std::snprintf(name.data(), name.size(), "U+%04X", static_cast<unsigned>(c));
  throw EncodeError("the character " + std::string(name.data()) + " cannot be stored in " +
                    charset + "; use the character set UTF-8");
}

Message latin1_message(std::u32string_view text) {
  Message message;
  for (const char32_t c : text) {
    if (c > 0xFF) {
      reject(c, "ISO-8859-1");
    }
    message.characters.push_back({static_cast<std::uint16_t>(c), modes_of_byte[c], utf8_size(c)});
  }
  return message;
}

/// Converts as far as the first character that Shift JIS lacks.
Message shift_jis_message(std::u32string_view text) {
  Message message;
  ShiftJis shift_jis;
  for (const char32_t c : text) {
    const std::optional<std::uint16_t> code = shift_jis.code_of(c);
    if (!code) {
      break;
    }
    const ModeSet modes = *code <= 0xFF          ? modes_of_byte[*code]
                          : in_kanji_mode(*code) ? ModeSet{only(Mode::Byte) | only(Mode::Kanji)}
                                                 : only(Mode::Byte);
    message.characters.push_back({*code, modes, utf8_size(c)});
  }
  return message;
}

/// Kanji mode declares itself, so it needs no ECI if it holds all that is not ASCII.
std::optional<Message> confined_to_kanji_mode(Message message) {
  for (Character& character : message.characters) {
    if ((character.modes & only(Mode::Kanji)) != 0) {
      character.modes = only(Mode::Kanji);
    } else if (character.code >= 0x80) {
      return std::nullopt;
    }
  }
  return message;
}

std::vector<Message> shift_jis_candidates(std::u32string_view text, Eci eci) {
  Message message = shift_jis_message(text);
  if (message.characters.size() < text.size()) {
    reject(text[message.characters.size()], "Shift JIS");
  }
  std::vector<Message> candidates;
  if (auto kanji = confined_to_kanji_mode(message); kanji && eci != Eci::On) {
    candidates.push_back(std::move(*kanji));
  }
  candidates.push_back(declared(std::move(message), Charset::ShiftJis, eci, true));
  return candidates;
}

/// Empty unless the text is Japanese that Kanji mode holds.
std::vector<Message> japanese_candidates(std::u32string_view text, Eci eci) {
  if (eci == Eci::On || std::ranges::none_of(text, is_japanese)) {
    return {};
  }
  Message message = shift_jis_message(text);
  std::optional<Message> kanji = confined_to_kanji_mode(message);
  if (message.characters.size() < text.size() || !kanji) {
    return {};
  }
  std::vector<Message> candidates = just(std::move(*kanji));
  if (eci == Eci::Auto) {
    // A lone Kanji is shorter as two bytes than as a segment of its own, but then needs an ECI.
    candidates.push_back(declared(std::move(message), Charset::ShiftJis, eci, true));
  }
  return candidates;
}

std::vector<Message> text_candidates(std::string_view payload, std::u32string_view text,
                                     const Options& options) {
  if (options.charset == Charset::Latin1) {
    return just(declared(latin1_message(text), Charset::Latin1, options.eci, true));
  }
  if (options.charset == Charset::ShiftJis) {
    return shift_jis_candidates(text, options.eci);
  }
  if (options.charset == Charset::Auto) {
    if (auto japanese = japanese_candidates(text, options.eci); !japanese.empty()) {
      return japanese;
    }
  }
  return just(declared(message_of_bytes(payload), Charset::Utf8, options.eci, true));
}

Message raw_message(std::string_view payload, const Options& options) {
  const bool named = options.charset != Charset::Auto;
  if (!named && options.eci == Eci::On && !decode_utf8(payload)) {
    throw EncodeError("the bytes are not UTF-8, so an ECI needs the name of their character set");
  }
  return declared(message_of_bytes(payload), options.charset, options.eci,
                  named && !is_ascii(payload));
}

}  // namespace

std::vector<Message> candidate_messages(std::string_view payload, const Options& options) {
  if (options.content == Content::Gs1) {
    if (options.eci == Eci::On) {
      throw EncodeError("GS1 data takes no ECI; leave that option out");
    }
    return just(gs1_message(payload));
  }
  const bool plain_ascii = options.charset != Charset::ShiftJis && is_ascii(payload);
  if (options.content == Content::Bytes || plain_ascii) {
    return just(raw_message(payload, options));
  }
  if (const std::optional<std::u32string> text = decode_utf8(payload)) {
    return text_candidates(payload, *text, options);
  }
  if (options.charset != Charset::Auto) {
    throw EncodeError("the text is not UTF-8, so it cannot be converted; give it as bytes");
  }
  return just(raw_message(payload, options));
}

}  // namespace qrlabel::qr

namespace qrlabel {

StoredBytes stored_bytes(std::string_view payload, Content content, Charset charset, Eci eci) {
  // Auto might choose Kanji mode, which is QR's own.
  const bool is_text = content == Content::Text && qr::decode_utf8(payload);
  const Options options{.content = content,
                        .charset = is_text && charset == Charset::Auto ? Charset::Utf8 : charset,
                        .eci = eci};
  const qr::Message message = qr::candidate_messages(payload, options).back();
  StoredBytes stored{{}, message.eci};
  for (const qr::Character character : message.characters) {
    stored.bytes.append(character.is_pair() ? 1 : 0, static_cast<char>(character.code >> 8U));
    stored.bytes.push_back(static_cast<char>(character.code));
  }
  return stored;
}

}  // namespace qrlabel
