package org.bfork.cli.compile;

/** What is to be made, which the name of the output tells. */
enum Product {
    C_SOURCE, WASI_MODULE, EXECUTABLE;

    static Product named(String output) {
        return output.endsWith(".c") ? C_SOURCE : output.endsWith(".wasm") ? WASI_MODULE : EXECUTABLE;
    }
}
