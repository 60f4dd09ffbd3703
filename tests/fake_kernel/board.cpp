#include "board.h"

#include "base/error.h"
#include "base/files.h"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <csignal>

namespace fake {
namespace {

void* map_board(const std::string& folder, int flags) {
    const Fd file(::open((folder + "/board").c_str(), O_RDWR | O_CLOEXEC | flags, 0666));
    if (!file || ::ftruncate(file.get(), sizeof(Board)) < 0)
        throw os_error(ErrorCode::failed, "open the board in " + folder);
    void* memory =
        ::mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    if (memory == MAP_FAILED)
        throw os_error(ErrorCode::failed, "map the board in " + folder);
    return memory;
}

} // namespace

bool Line::held() const {
    return holder < 0 || (holder > 0 && ::kill(holder, 0) == 0);
}

Board::Board(const sim::Model& model, Duration cost) : module(model, now()), call_cost(cost) {
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&mutex, &attributes);
}

Board& Board::create(const std::string& folder, const sim::Model& model, Duration cost) {
    return *new (map_board(folder, O_CREAT)) Board(model, cost);
}

Board& Board::open(const std::string& folder) {
    return *static_cast<Board*>(map_board(folder, 0));
}

void Board::lock() {
    if (pthread_mutex_lock(&mutex) == EOWNERDEAD)
        pthread_mutex_consistent(&mutex);
}

void Board::unlock() {
    pthread_mutex_unlock(&mutex);
}

// A control line that is not driven reads low: R/W is grounded, and E has a pull-down.
void Board::settle() {
    Levels levels = 0;
    for (std::size_t bit = 0; bit < module_lines.size(); ++bit) {
        const Line& line = lines[module_lines[bit]];
        levels |= ((line.output ? line.level : bit < 8) ? 1U : 0U) << bit;
    }
    const bool drives_data = std::any_of(module_lines.begin(), module_lines.begin() + 8,
                                         [&](unsigned line) { return lines[line].output; });
    module.drive(levels, drives_data, arrival());
}

Time Board::arrival() {
    return queues_writes ? queue.arrival(now()) : now();
}

std::uint64_t Board::sample(bool inputs) {
    SystemClock().wait_until(arrival());
    if (!inputs)
        return 0;
    const unsigned data = module.sample(now());
    std::uint64_t levels = 0;
    for (std::size_t bit = 0; bit < 8; ++bit)
        levels |= std::uint64_t{data >> bit & 1} << module_lines[bit];
    // A line that is watched has a key, even if it is one of the module's spare data lines.
    for (unsigned line = 0; line < line_count; ++line) {
        if (lines[line].edge_abi == 0)
            continue;
        levels &= ~(1ULL << line);
        levels |= (lines[line].reads_high() ? 1ULL : 0) << line;
    }
    return levels;
}

} // namespace fake
