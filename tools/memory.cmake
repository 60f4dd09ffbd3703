# Chooses how to compile from the memory that is free. -DBUILD_MEMORY_MB=N overrides that.

set(BUILD_MEMORY_MB "" CACHE STRING "The memory that the build may use; by default, what is free")
option(WHOLE_TARGET_BATCHES "Quicker for a first build, and slower after an edit. It needs 7 GB" "$ENV{WHOLE_TARGET_BATCHES}")
set(memory ${BUILD_MEMORY_MB})
if(NOT memory)
    execute_process(COMMAND ${CMAKE_CURRENT_LIST_DIR}/free-memory OUTPUT_VARIABLE memory
        OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endif()

# Library headers are most of the compile time, so sources are compiled in batches.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
if(WHOLE_TARGET_BATCHES AND memory GREATER_EQUAL 7000)
    set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
    set(each_job 3000)
    set(batches ON)
elseif(memory GREATER_EQUAL 1600)
    set(each_job 1200)
    set(batches ON)
else()
    message(STATUS "${memory} MB are free: compiling sparingly, which takes longer")
    set(each_job 350)
    set(batches OFF)
    # GCC collects its garbage often, does not trace macros for its messages, and keeps only the
    # debugging information for backtraces.
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
        add_compile_options(--param=ggc-min-expand=6 --param=ggc-min-heapsize=16384
            -ftrack-macro-expansion=0)
    endif()
    if(CMAKE_CXX_FLAGS MATCHES "(^| )-g")
        add_compile_options(-g1)
    endif()
endif()
if(NOT DEFINED CMAKE_UNITY_BUILD)
    set(CMAKE_UNITY_BUILD ${batches})
endif()

# For the largest source, whose speed does not matter: the one that includes CLI11.
function(compile_sparingly source)
    if(NOT batches)
        set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -O1)
    endif()
endfunction()

# Ninja keeps to this whatever -j says.
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
math(EXPR jobs "${memory} / ${each_job}")
if(jobs GREATER cores)
    set(jobs ${cores})
elseif(jobs LESS 1)
    set(jobs 1)
endif()
set_property(GLOBAL PROPERTY JOB_POOLS compilers=${jobs})
set(CMAKE_JOB_POOL_COMPILE compilers)
set(CMAKE_JOB_POOL_LINK compilers)
