#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace hd44780 {

/// MeCab with Debian's IPA dictionary. Neither is opened until a text needs them, and they may
/// come, go or be replaced at any time. For one thread only.
class KanjiDictionary {
public:
    /// The package that brings both.
    static constexpr std::string_view package = "mecab-ipadic-utf8";
    /// Gets each word that has a reading, as a part of the text, and the reading in katakana.
    using OnWord = std::function<void(std::string_view word, std::string_view reading)>;

    /// The one in $HD44780D_DICTIONARY, or else where Debian puts it.
    static KanjiDictionary& installed();
    ~KanjiDictionary();

    /// Whether it can be had now. Call it before read().
    bool open();
    /// Its memory grows with the text, so give it a sentence or so at a time.
    void read(std::string_view text, const OnWord& on_word) const;

private:
    class Session;

    KanjiDictionary();

    std::string stamp_; ///< Of the files, when they were last tried.
    std::unique_ptr<Session> session_;
};

} // namespace hd44780
