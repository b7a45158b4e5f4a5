# zlib, libpng, libjpeg-turbo, giflib and FreeType as one archive for WebAssembly. web/web.am runs this in the folder of
# their sources, and sets EMCC, EMAR and FLAGS. Their own build systems would take longer than compiling does.

ZLIB = $(addprefix zlib/,adler32 compress crc32 deflate inffast inflate inftrees trees uncompr zutil)
PNG = $(addprefix libpng1.6/png,error get mem pread read rio rtran rutil set trans wio write wtran wutil) libpng1.6/png
JPEG = $(addprefix libjpeg-turbo/j,aricom capimin capistd carith ccoefct ccolor cdctmgr chuff cinit cmainct cmarker \
	cmaster comapi cparam cphuff cprepct csample dapimin dapistd darith datadst datasrc dcoefct dcolor ddctmgr dhuff \
	dinput dmainct dmarker dmaster dmerge dphuff dpostct dsample error fdctflt fdctfst fdctint idctflt idctfst idctint \
	idctred memmgr memnobs quant1 quant2 simd_none utils)
GIF = $(addprefix giflib/,dgif_lib gif_err gifalloc openbsd-reallocarray)
FREETYPE = $(addprefix freetype/src/,base/ftbase base/ftbitmap base/ftdebug base/ftinit base/ftmm base/ftsystem \
	cff/cff gzip/ftgzip psaux/psaux psnames/psnames sfnt/sfnt truetype/truetype)

libraries.a: $(addsuffix .o,$(ZLIB) $(PNG) $(JPEG) $(GIF) $(FREETYPE))
	rm -f $@ && $(EMAR) crs $@ $^

%.o: %.c | libpng1.6/pnglibconf.h
	$(EMCC) -Os -w $(FLAGS) -DFT2_BUILD_LIBRARY -DFT_CONFIG_OPTION_SYSTEM_ZLIB \
		'-DFT_CONFIG_MODULES_H=<freetype_modules.h>' -c -o $@ $<

libpng1.6/pnglibconf.h:
	cp libpng1.6/scripts/pnglibconf.h.prebuilt $@

libjpeg-turbo/jerror.o: libjpeg-turbo/jversion.h
libjpeg-turbo/jversion.h:
	cp $@.in $@
