WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 \
	-Wundef -Wwrite-strings -Wno-missing-field-initializers

FOLDERS = -DSCNRAY_INCLUDE_FOLDER='"$(sceneincludedir)"' -DSCNRAY_SOURCE_FOLDER='"$(srcdir)"'
LIBRARY_CFLAGS = $(PNG_CFLAGS) $(FREETYPE_CFLAGS) $(FONTCONFIG_CFLAGS) $(LOADED_CFLAGS) $(JANSSON_CFLAGS)
AM_CPPFLAGS = -I$(srcdir)/src $(FOLDERS) $(LIBRARY_CFLAGS)
# Without contraction, processors with and without a fused multiply-add give the same picture.
# The program and the shared library have the same objects. With hidden symbols, -fPIC does not hinder inlining.
AM_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden -fno-math-errno -fno-trapping-math -ffp-contract=off \
	$(SPEED_CFLAGS) $(WARNINGS) $(STRICT_CFLAGS)
OWN_LIBS = libinternal.a libgrammar.a libinternal.a
SYSTEM_LIBS = $(PNG_LIBS) $(READER_LIBS) $(FREETYPE_LIBS) $(FONTCONFIG_LIBS)
LDADD = $(OWN_LIBS) $(SYSTEM_LIBS)
ARFLAGS = cr

# ---- The program. src/cli/simd_levels.am compiles the engine, and links.

bin_PROGRAMS = scnray
if HAVE_MPI
bin_PROGRAMS += scnray-mpi
endif

noinst_LIBRARIES = libinternal.a libgrammar.a
# Each folder lists its own files. The engine is compiled once for each SIMD level, and the common files once.
ENGINE_FILES =
COMMON_FILES =
include src/base/files.am
include src/image/files.am
include src/function/files.am
include src/geometry/files.am
include src/material/files.am
include src/scene/files.am
include src/render/files.am
include src/syntax/files.am
include src/import/files.am
include src/lower/files.am
include src/inspect/files.am
include src/editor/files.am
include src/cli/files.am
include src/lsp/files.am

libinternal_a_SOURCES = $(COMMON_FILES) $(CLI_FILES)

# Makes programs that call `povray` get scnray. It will not replace a real povray.
install-povray-link: install
	test -L '$(DESTDIR)$(bindir)/povray' || test ! -e '$(DESTDIR)$(bindir)/povray' || { echo '$(bindir)/povray is in the way' >&2; exit 1; }
	ln -sf scnray '$(DESTDIR)$(bindir)/povray'
uninstall-local: $(LIBRARY_UNINSTALL)
	test "$$(readlink '$(DESTDIR)$(bindir)/povray')" != scnray || rm '$(DESTDIR)$(bindir)/povray'
.PHONY: install-povray-link

# Our own folders go too, unless someone has put other files in them.
uninstall-hook:
	for folder in "$(DESTDIR)$(sceneincludedir)" "$(DESTDIR)$(pkgdatadir)" "$(DESTDIR)$(docdir)"; do \
		test ! -d "$$folder" || find "$$folder" -depth -type d -empty -delete; \
	done

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_bashcompletion_DATA = completion/scnray
dist_zshcompletion_DATA = completion/_scnray
dist_fishcompletion_DATA = completion/scnray.fish

# ---- The standard include files

sceneincludedir = $(pkgdatadir)/include
dist_sceneinclude_DATA = \
	include/Mount1.png include/Mount2.png include/arrays.inc include/ash.map include/benediti.map \
	include/bubinga.map include/bumpmap_.png include/cedar.map include/chars.inc include/colors.inc \
	include/consts.inc include/debug.inc include/finish.inc include/fract003.png include/functions.inc \
	include/glass.inc include/glass_old.inc include/golds.inc include/ior.inc include/lamps.inc include/logo.inc \
	include/makegrass.inc include/meshmaker.inc \
	include/lookalike.inc include/marbteal.map include/math.inc include/metals.inc include/mtmand.pot \
	include/mtmandj.png include/orngwood.map include/pinkmarb.map include/plasma2.png include/plasma3.png \
	include/povmap.png include/rad_def.inc include/rand.inc include/rdgranit.map include/screen.inc \
	include/shapes.inc include/shapes2.inc include/shapes3.inc include/shapes_old.inc include/shapesq.inc \
	include/skies.inc include/spiral.df3 include/stage1.inc include/stars.inc include/stdcam.inc \
	include/stdinc.inc include/stoneold.inc include/stones.inc include/stones1.inc include/stones2.inc \
	include/strings.inc include/studio.inc include/sunpos.inc include/teak.map include/test.png \
	include/textures.inc include/transforms.inc include/whiteash.map include/woodmaps.inc include/woods.inc

# ---- The lexer and the parser. Three warnings are off: bison counts in ints, flex's yy_fatal_error is replaced,
# and a parameter hides yydebug.

libgrammar_a_SOURCES = grammar/lexer.c grammar/parser.c grammar/parser.h
libgrammar_a_CFLAGS = $(AM_CFLAGS) -Wno-sign-conversion -Wno-unused-function -Wno-shadow
BUILT_SOURCES = grammar/lexer.c grammar/parser.c grammar/parser.h
MAINTAINERCLEANFILES = grammar/lexer.c grammar/parser.c grammar/parser.h

# A generated file ends with the checksum of its source. Where the tool is missing, that tells an edited source from
# one that has only been given a later time.
signature = "/* Made from the text with checksum $$(cksum <$<) */"
require_unedited = grep -qxF $(signature) $(srcdir)/$(1) || \
	{ echo "$< has been edited: install $(2), and run configure again" >&2; exit 1; }

if HAVE_BISON
grammar/parser.c: grammar/scene.y
	$(AM_V_GEN)$(MKDIR_P) grammar && $(BISON) -Wall --defines=grammar/parser.h -o $@ $< && echo $(signature) >>$@
grammar/parser.h: grammar/parser.c
	@touch -c $@
else
BUILT_SOURCES += unedited-parser
unedited-parser: grammar/scene.y
	@$(call require_unedited,grammar/parser.c,bison 3.6 or later)
endif

if HAVE_FLEX
grammar/lexer.c: grammar/scene.l
	$(AM_V_GEN)$(MKDIR_P) grammar && $(FLEX) -o $@ $< && echo $(signature) >>$@
else
BUILT_SOURCES += unedited-lexer
unedited-lexer: grammar/scene.l
	@$(call require_unedited,grammar/lexer.c,flex)
endif
.PHONY: unedited-parser unedited-lexer

# ---- The release. It holds every file that git tracks, and lists them in MANIFEST for the sake of its own `make dist`.

EXTRA_DIST = grammar/scene.l grammar/scene.y
export TAR_OPTIONS = --owner=0 --group=0 --numeric-owner

dist-hook:
	if test -e $(srcdir)/.git; then git -C $(srcdir) -c core.quotePath=off ls-files; else cat $(srcdir)/MANIFEST; fi \
		>$(distdir)/MANIFEST
	chmod -R u+w $(distdir)
	(cd $(srcdir) && tar cf - -T -) <$(distdir)/MANIFEST >$(distdir)/tracked.tar
	cd $(distdir) && tar xf tracked.tar && rm tracked.tar && chmod -R u+w .
	cd $(distdir)/grammar && for file in parser.h lexer.c parser.c; do \
		sed '/^#line/s|".*/grammar/|"grammar/|' $$file >plain && mv plain $$file || exit 1; \
	done && touch parser.h

# ---- Tests; see doc/testing.md

check_PROGRAMS = tests/expect
tests_expect_SOURCES = tests/expect.c

TEST_EXTENSIONS = .scn .pov .sh
POV_LOG_COMPILER = $(SCN_LOG_COMPILER)
SCN_LOG_COMPILER = tests/expect ./scnray
SH_LOG_COMPILER = $(SHELL)
TESTS = $(SCRIPT_TESTS) $(SCENE_TESTS)
AM_TESTS_ENVIRONMENT = export LACKING='$(LACKING)' SIMD_LEVELS='$(SIMD_LEVELS)' CC='$(CC)' CFLAGS='$(CFLAGS)';

if HAVE_CMOCKA
check_PROGRAMS += tests/units
TESTS += tests/units
endif
# The tests pass SIMD vectors to the engine, so they are compiled for its level.
tests_units_CFLAGS = $(lib$(LOWEST_SIMD_LEVEL)_a_CFLAGS) $(CMOCKA_CFLAGS) -Wno-unused-parameter
tests_units_LDADD = $(LDADD) $(CMOCKA_LIBS)
tests_units_SOURCES = \
	tests/unit/main.c tests/unit/scratch.c tests/unit/scratch.h tests/unit/support.c tests/unit/support.h \
	tests/unit/test_base.c tests/unit/test_batches.c tests/unit/test_blur.c tests/unit/test_bvh.c \
	tests/unit/test_csg_chains.c tests/unit/test_csg_grid.c tests/unit/test_odd_shapes.c \
	tests/unit/test_combinations.c \
	tests/unit/test_csg.c tests/unit/test_odd_values.c \
	tests/unit/test_path_tracer.c tests/unit/random_room.inc \
	tests/unit/test_dumps.c tests/unit/test_elementary.c tests/unit/test_errors.c tests/unit/test_file_cache.c \
	tests/unit/test_image.c tests/unit/test_image_files.c tests/unit/test_libraries.c tests/unit/test_lights.c \
	tests/unit/test_limits.c tests/unit/test_media.c tests/unit/test_mesh_edit.c tests/unit/test_meshes.c \
	tests/unit/test_noise.c tests/unit/test_obj.c tests/unit/test_photons.c tests/unit/test_polynomials.c \
	tests/unit/test_programs.c tests/unit/test_quadrics.c tests/unit/test_radiosity.c tests/unit/test_ray_trees.c \
	tests/unit/test_recovery.c tests/unit/test_render.c tests/unit/test_shading.c tests/unit/test_shapes.c \
	tests/unit/test_shapes_algebraic.c tests/unit/test_shapes_function.c tests/unit/test_shapes_outline.c \
	tests/unit/test_shapes_sampled.c tests/unit/test_sides.c tests/unit/test_sobol.c tests/unit/test_spectra.c \
	tests/unit/test_editor.c tests/unit/test_strings.c \
	tests/unit/test_textures.c tests/unit/test_tilings.c tests/unit/test_version38.c

SCRIPT_TESTS = \
	tests/animation.sh tests/callers.sh tests/command_line.sh tests/completion.sh tests/degenerate.sh \
	tests/density_files.sh tests/dump.sh tests/effort.sh tests/encodings.sh tests/examples.sh tests/explain.sh \
	tests/explain_browser.sh tests/extremes.sh tests/file_cache.sh \
	tests/file_directives.sh tests/file_formats.sh tests/file_names.sh \
	tests/fuzz_replay.sh tests/gamma.sh tests/install.sh tests/keywords.sh tests/language.sh tests/layers.sh \
	tests/cycles.sh tests/fonts.sh tests/image_libraries.sh \
	tests/limits.sh tests/links.sh tests/manual_page.sh tests/manual_size.sh tests/messages.sh \
	tests/lsp_neovim.sh tests/lsp_protocol.sh tests/mistakes.sh tests/mpi.sh tests/reformat.sh \
	tests/optional.sh tests/outputs.sh tests/pasted.sh tests/povray_includes.sh tests/preview.sh \
	tests/povray_shapes.sh \
	tests/ray_trees.sh tests/sandbox.sh tests/saved_solutions.sh tests/stored_checkpoint.sh tests/transcripts.sh \
	tests/mesh_macros.sh tests/message_files.sh tests/quality.sh tests/model_formats.sh tests/model_materials.sh \
	tests/saved_photons.sh tests/simd_levels.sh tests/watch.sh tests/watch_files.sh

SCENE_TESTS = \
	tests/scenes/blur_medium_passes_camera.scn tests/scenes/blur_medium_reaches_camera.scn \
	tests/scenes/core_any_scale.scn tests/scenes/core_beer.scn tests/scenes/core_directives.scn \
	tests/scenes/core_error_misspelt.scn tests/scenes/core_error_unclosed.scn tests/scenes/core_flush_cut.scn \
	tests/scenes/core_inverse_square.scn tests/scenes/core_nested_media.scn tests/scenes/core_penumbra.scn \
	tests/scenes/core_penumbra_in_mirror.scn tests/scenes/core_pixel_grid.scn tests/scenes/core_snell.scn \
	tests/scenes/core_unbounded_parts.scn tests/scenes/core_warn_exponent.scn \
	tests/scenes/core_warn_flaps_and_cone.scn tests/scenes/dictionaries.scn \
	tests/scenes/language_declares_what_it_cannot_draw.scn tests/scenes/language_directives.scn \
	tests/scenes/language_expressions.scn tests/scenes/language_objects.scn tests/scenes/language_old_signs.scn \
	tests/scenes/language_function_edges.scn \
	tests/scenes/language_splines.scn tests/scenes/library_loads.scn tests/scenes/library_rand.scn \
	tests/scenes/library_shapes.scn tests/scenes/library_studio.scn tests/scenes/library_values.scn \
	tests/scenes/newer-declarations.scn tests/scenes/photons_unbounded_target.scn \
	tests/scenes/photons_slanting_planes.scn tests/scenes/radiosity_divergence.scn \
	tests/scenes/radiosity_form_factor.scn tests/scenes/radiosity_furnace_gauss_seidel.scn \
	tests/scenes/radiosity_furnace_jacobi.scn tests/scenes/radiosity_furnace_progressive.scn \
	tests/scenes/radiosity_integrating_sphere.scn tests/scenes/radiosity_no_leak.scn \
	tests/scenes/bounce_narrow_gap.scn tests/scenes/bounce_sunlit_room.scn tests/scenes/media_small_area_light.scn \
	tests/scenes/radiosity_skylight.scn tests/scenes/shading_area_fading.scn \
	tests/scenes/shading_area_in_media.scn tests/scenes/shading_area_partly_hidden.scn \
	tests/scenes/shading_faint_mirror.scn tests/scenes/shading_grazing_ray.scn \
	tests/scenes/version38_values.scn \
	tests/scenes/shading_shadow_line.scn tests/scenes/shading_smooth_rim.scn tests/scenes/shading_smooth_side.scn

# ---- Benchmarks; see doc/testing.md

EXTRA_PROGRAMS = bench/mesh_kernel
bench_mesh_kernel_SOURCES = bench/mesh_kernel.c
bench_mesh_kernel_LDADD = $(LDADD) -lembree3
if HAVE_EMBREE
BENCH_KERNEL = bench/mesh_kernel$(EXEEXT)
endif

bench: all
	@test -z '$(BENCH_KERNEL)' || $(MAKE) $(AM_MAKEFLAGS) -s $(BENCH_KERNEL)
	@$(PYTHON) -B $(srcdir)/bench/run.py --scnray ./scnray$(EXEEXT) --work bench-work $(BENCH_KERNEL:%=--kernel %) \
		$(BENCH_FLAGS)
.PHONY: bench

clean-local:
	rm -rf bench-work bench/mesh_kernel$(EXEEXT)
	rm -rf callers-work

# For clang-tidy, in .ci/run.
print-lint-flags:
	@echo -std=c11 $(WARNINGS) -Wno-unused-parameter $(filter -D_% -DHAVE_%,$(DEFS)) $(foreach flag,$(DEFS),$(if $(findstring _SONAME=,$(flag)),'$(subst \,,$(flag))')) '-DPACKAGE_VERSION="0"' $(FOLDERS) $(LIBRARY_CFLAGS:-I%=-isystem%) $(CMOCKA_CFLAGS) \
		$(patsubst -I%,-isystem%,$(filter -I%,$(MPI_CFLAGS)))
.PHONY: print-lint-flags

include doc/man.am
include doc/tools/reference.am
include editors/editors.am
include tests/scenes/light.am
include tests/scenes/port.am
include tests/sweep/sweep.am
include scenes/gallery.am
include src/cli/simd_levels.am
include src/inspect/page/page.am
include src/pipeline/library.am
include tests/callers/callers.am
include tests/fuzz/fuzz.am
include tests/library/library.am
include web/web.am
