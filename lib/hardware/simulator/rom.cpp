#include "hardware/simulator/rom.h"

#include <span>

namespace hd44780::sim {
namespace {

/// Characters with consecutive codes.
struct CodeRun {
    std::uint8_t first = 0;
    std::u32string_view characters;
};

constexpr CodeRun katakana{0xa1,
                           U"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"};

/// Also the WS0010's font 0.
constexpr std::array a00_runs{
    CodeRun{0x5c, U"¥"},         CodeRun{0x7e, U"→←"},           katakana,
    CodeRun{0xe0, U"αäβεµσρg√"}, CodeRun{0xec, U"¢Ⱡñöpqθ∞ΩüΣπ"}, CodeRun{0xf9, U"y千万円÷ █"},
};

constexpr std::array st7032_runs{
    CodeRun{0x08, U"←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"},
    CodeRun{0x5c, U"¥"},
    CodeRun{0x7e, U"→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿ "},
    katakana,
    CodeRun{0xe0, U"áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨˚`´½¼×÷≤≥«»≠√¯"},
};

/// The WS0010's font 2.
constexpr std::array russian_runs{
    CodeRun{0x5c, U"¢"},
    CodeRun{0x7b, U"⑩⑫⑮↵"},
    CodeRun{0xa0, U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»"},
    CodeRun{0xe0, U"ДЦЩдфцщ"},
    CodeRun{0xff, U"█"},
};

std::span<const CodeRun> runs_of(const Chip& chip) {
    if (chip.family == Family::st7032)
        return st7032_runs;
    if (!chip.is_oled() || chip.font == 0)
        return a00_runs;
    if (chip.font == 2)
        return russian_runs;
    return {};
}

} // namespace

char32_t rom_character(const Chip& chip, std::uint8_t code) {
    for (const CodeRun& run : runs_of(chip)) {
        if (code >= run.first && code - run.first < std::ssize(run.characters))
            return run.characters[code - run.first];
    }
    return code >= ' ' && code <= '~' ? code : 0;
}

} // namespace hd44780::sim
