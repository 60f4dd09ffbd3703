#include "content/text/kanji_dictionary.h"

#include "base/files.h"
#include "base/strings.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <mecab.h>
#include <sys/stat.h>

#include <array>
#include <cstdint>
#include <cstdlib>

namespace hd44780 {
namespace {

std::string dictionary_folder() {
    const char* chosen = std::getenv("HD44780D_DICTIONARY");
    return chosen != nullptr ? chosen : "/var/lib/mecab/dic/ipadic-utf8";
}

/// It differs whenever a file does, and is empty if one is missing. MeCab maps them, and an upgrade
/// rewrites them in place, after which the old mapping would raise SIGBUS.
std::string stamp_of_files(const std::string& folder) {
    std::string stamp;
    for (const char* name : {"sys.dic", "unk.dic", "matrix.bin", "char.bin", "dicrc"}) {
        struct stat file {};
        if (::stat(fmt::format("{}/{}", folder, name).c_str(), &file) != 0)
            return "";
        stamp += fmt::format("{} {} {}.{};", file.st_ino, file.st_size, file.st_ctim.tv_sec,
                             file.st_ctim.tv_nsec);
    }
    return stamp;
}

/// MeCab refuses a sys.dic that is still being written, but leaks memory each time. The file's
/// first word is its size, mixed with a constant.
bool is_main_file_whole(const std::string& folder) {
    constexpr std::uint32_t constant = 0xef718f77;
    const Fd file(::open((folder + "/sys.dic").c_str(), O_RDONLY | O_CLOEXEC));
    std::uint32_t word = 0;
    return file && ::read(file.get(), &word, sizeof word) == sizeof word &&
           ::lseek(file.get(), 0, SEEK_END) == (word ^ constant);
}

} // namespace

/// The library is loaded here, and not linked, so that those who need none pay nothing.
class KanjiDictionary::Session {
public:
    /// Null if the library or the dictionary cannot be used.
    static std::unique_ptr<Session> open(std::string folder) {
        auto session = std::make_unique<Session>();
        if (!session->load_library())
            return nullptr;
        // No mecabrc is read, so nothing but the folder decides the readings.
        std::string program = "mecab";
        std::string no_settings = "--rcfile=/dev/null";
        folder.insert(0, "--dicdir=");
        std::array arguments{program.data(), no_settings.data(), folder.data()};
        session->tagger_ = session->create_(arguments.size(), arguments.data());
        if (session->tagger_ == nullptr)
            return nullptr;
        const std::string charset = lowercase(session->describe_(session->tagger_)->charset);
        if (charset != "utf-8" && charset != "utf8")
            return nullptr;
        return session;
    }

    Session() = default;
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() {
        if (tagger_ != nullptr)
            destroy_(tagger_);
    }

    void read(std::string_view text, const OnWord& on_word) const {
        constexpr std::size_t reading_field = 7; // Of the IPA dictionary's features.
        const mecab_node_t* node = parse_(tagger_, text.data(), text.size());
        for (; node != nullptr; node = node->next) {
            if (node->stat != MECAB_NOR_NODE)
                continue;
            const std::vector<std::string_view> features = split(node->feature, ',');
            if (features.size() > reading_field && features[reading_field] != "*")
                on_word({node->surface, node->length}, features[reading_field]);
        }
    }

private:
    bool load_library() {
        library_.reset(::dlopen("libmecab.so.2", RTLD_NOW | RTLD_LOCAL));
        return library_ && find(create_, "mecab_new") && find(destroy_, "mecab_destroy") &&
               find(describe_, "mecab_dictionary_info") && find(parse_, "mecab_sparse_tonode2");
    }

    template <typename Function>
    bool find(Function*& function, const char* name) {
        function = reinterpret_cast<Function*>(::dlsym(library_.get(), name));
        return function != nullptr;
    }

    Handle<void, ::dlclose> library_;
    decltype(&::mecab_new) create_ = nullptr;
    decltype(&::mecab_destroy) destroy_ = nullptr;
    decltype(&::mecab_dictionary_info) describe_ = nullptr;
    decltype(&::mecab_sparse_tonode2) parse_ = nullptr;
    mecab_t* tagger_ = nullptr;
};

KanjiDictionary::KanjiDictionary() = default;
KanjiDictionary::~KanjiDictionary() = default;

KanjiDictionary& KanjiDictionary::installed() {
    static KanjiDictionary dictionary;
    return dictionary;
}

bool KanjiDictionary::open() {
    const std::string folder = dictionary_folder();
    const std::string stamp = stamp_of_files(folder);
    if (stamp != stamp_) {
        session_.reset();
        if (!stamp.empty() && is_main_file_whole(folder))
            session_ = Session::open(folder);
        stamp_ = stamp;
    }
    return session_ != nullptr;
}

void KanjiDictionary::read(std::string_view text, const OnWord& on_word) const {
    session_->read(text, on_word);
}

} // namespace hd44780
