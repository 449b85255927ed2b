#pragma once

#include <cstddef>
#include <cstdint>

// Each takes any bytes. A refusal is a fine answer; a crash or any other exception is a bug.
// The linker makes one of them the entry point of each libFuzzer program.
extern "C" {
int fuzz_game(const std::uint8_t* bytes, std::size_t size);       // the .gdlz reader
int fuzz_play(const std::uint8_t* bytes, std::size_t size);       // the .play reader
int fuzz_kif(const std::uint8_t* bytes, std::size_t size);        // the .kif reader
int fuzz_translate(const std::uint8_t* bytes, std::size_t size);  // from GDLZ to validated KIF
int fuzz_import(const std::uint8_t* bytes, std::size_t size);     // from KIF to GDLZ that loads
}
