//! How Hugo inflects English nouns, as seen from its output. It is not always good English.

pub(super) const UNCHANGING: &str = "
    aircraft bison blues deer equipment fish information jeans money moose news
    police rice salmon series sheep shrimp species swine trout tuna you";

/// Each is `singular/plural`.
pub(super) const IRREGULAR: &str = "
    alias/aliases alumna/alumnae alumnus/alumni analysis/analyses antenna/antennas apex/apices
    appendix/appendices axis/axes bacillus/bacilli base/bases basis/bases buffalo/buffaloes
    bureau/bureaus bus/buses cactus/cacti child/children codex/codices cookie/cookies
    corpus/corpora crisis/crises criterion/criteria curriculum/curriculums diagnosis/diagnoses
    die/dice fedora/fedoras focus/foci foot/feet formula/formulas genus/genera goose/geese
    halo/halos human/humans index/indices larva/larvae leaf/leaves life/lives locus/loci
    louse/lice man/men media/media mouse/mice movie/movies museum/museums nebula/nebulae
    nucleus/nuclei oasis/oases octopus/octupuses ox/oxen person/people phenomenon/phenomena
    photo/photos piano/pianos potato/potatoes quiz/quizzes quota/quotas radius/radii
    stadium/stadiums syllabus/syllabi synopsis/synopses thesis/theses thief/thieves
    tomato/tomatoes tooth/teeth use/uses vertebra/vertebrae vita/vitae";

/// Each is `old/new`, and the longer come first.
pub(super) const PLURAL_ENDINGS: &str = "
    children/children person/people people/people thesis/theses child/children tooth/teeth
    serum/sera thief/thieves dwarf/dwarfs index/indices fish/fish ulae/ulae rice/rice psis/pses
    ysis/yses atum/ata ctum/cta etum/eta itum/ita ntum/nta otum/ota utum/uta elum/ela llum/lla
    olum/ola ulum/ula imum/ima gnum/gna rnum/rna nnum/nna brum/bra trum/tra ovum/ova sera/sera
    eaux/eaux ouse/ouses atex/atices rtex/rtices trix/trices man/men men/men ata/ata cta/cta eta/eta
    ita/ita nta/nta ota/ota uta/uta dum/da eum/ea ium/ia oum/oa ela/ela lla/lla ola/ola ula/ula
    ima/ima gna/gna rna/rna nna/nna bra/bra tra/tra ova/ova eau/eaux quy/quies afe/aves efe/eves
    ffe/fves ife/ives eaf/eaves oaf/oaves ano/anos da/da ea/ea ia/ia oa/oa ay/ays ey/eys oy/oys
    uy/uys lf/lves rf/rves io/ios oo/oos to/tos lo/los ez/ezzes zz/zzes tz/tzes ch/ches sh/shes
    ss/sses us/uses y/ies o/oes x/xes s/s /s";

pub(super) const SINGULAR_ENDINGS: &str = "
    children/child cookies/cookie thieves/thief people/person series/series movies/movie
    theses/thesis ndices/ndex rtices/rtex trices/trix thesis/thesis teeth/tooth aches/ache ezzes/ez
    shoes/shoe atoes/ato ouses/ouse auses/ause muses/muse fuses/fuse tices/tice eaves/eaf oaves/oaf
    arves/arf tives/tive hives/hive moves/move ulae/ula eaux/eau news/news sera/serum ches/ch
    shes/sh sses/ss zzes/zz tzes/tz toes/toe uses/us lves/lf ysis/ysis men/man ata/atum cta/ctum
    eta/etum ita/itum nta/ntum ota/otum uta/utum ela/elum lla/llum ola/olum ula/ulum ima/imum
    gna/gnum rna/rnum nna/nnum bra/brum tra/trum ova/ovum ies/y xes/x oes/o ves/fe da/dum ea/eum
    ia/ium oa/oum ss/ss us/us s/";
