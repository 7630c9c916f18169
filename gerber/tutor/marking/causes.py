"""Mistakes in words that do not give the right value away, and the step to redo where no mistake fits."""

from collections.abc import Iterable

from gerber.analysis.actions import Name
from gerber.analysis.axial import Leaning
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.statics import Body, Sum
from gerber.explain.statics.equilibrium import in_the_course
from gerber.messages import Message, sentence
from gerber.model.structure import Load, PointLoad, SpreadLoad
from gerber.notation.conventions import origin_of
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, text_of
from gerber.reading.raw_values import quoted
from gerber.tutor.marking.equation_faults import Fault
from gerber.tutor.marking.marker import Verdict
from gerber.tutor.questions import AlongALine, Exercise, OnMembers, OnOverhang, Question
from gerber.tutor.reworking.slips_in_sums import Mistake

# Each is what would give the student's number. {what} is the load or force that it concerns.
_CAUSES = {
    "sign_reversed": Message("the right size with the sign reversed"),
    "digits_swapped": Message("the right value with two digits swapped"),
    "decimal_point": Message("a slipped decimal point, or another unit"),
    "reactions_swapped": Message("the equation for {what} taken for this force"),
    "hinge_force_left_out": Message("not passing on the hinge force {what}, as if the hinge were a support"),
    "hinge_force_reversed": Message("taking the hinge force {what} the wrong way"),
    "reaction_left_out": Message("leaving out {what}"),
    "reaction_reversed": Message("taking {what} with the sign reversed"),
    "load_left_out": Message("leaving out {what}"),
    "stretch_left_out": Message("leaving out the load between {start} and {end}"),
    "load_reversed": Message("taking {what} with the sign reversed"),
    "couple_reversed": Message("turning {what} the wrong way"),
    "couple_on_wrong_side": Message("putting {what} on the wrong side of the hinge"),
    "couple_times_arm": Message("multiplying {what} by an arm, which a couple does not have"),
    "couple_as_force": Message("counting {what} as a force"),
    "counted_twice": Message("counting {what} on both sides of the hinge"),
    "resultant_without_length": Message("taking the resultant of {what} without its length"),
    "total_as_intensity": Message("taking the total of {what} for its intensity"),
    "triangle_as_rectangle": Message("taking the resultant of {what} without the half of a triangle's area"),
    "wrong_lever_arm": Message("putting the resultant of {what} elsewhere than at its centroid"),
    "arm_from_wrong_end": Message("measuring the arm of {what} from the wrong end"),
    "arm_left_out": Message("taking {what} without its arm"),
    "arm_is_x": Message("taking {x} itself for the arm of {what}, which does not stand at {x} = 0"),
    "load_from_origin": Message("letting {what} start at {x} = 0"),
    "peak_intensity": Message("taking the peak of {what} for its intensity at the cut"),
    "wrong_span": Message("dividing by the whole length, and not by the arm of {what}"),
    "sine_and_cosine_swapped": Message("swapping sine and cosine for {what}"),
    "radians": Message("a calculator set to radians, for {what}"),
    "force_not_split": Message("taking {what} whole, and not its component"),
    "support_as_upright": Message("taking the inclined support at {point} for an upright one"),
    "tangent_for_cotangent": Message("swapping sine and cosine for the support at {point}"),
    "force_for_its_part": Message("taking the vertical part of the force at {point} for the whole force"),
    "overhang_left_out": Message("leaving the overhang's moment at {point} out of the three-moment equation"),
    "overhang_reversed": Message("putting the overhang's moment at {point} in with the sign reversed"),
    "factor_two_left_out": Message("leaving the factor 2 out of the three-moment equation"),
    "factor_six_left_out": Message("leaving the factor 6 off the load terms of the three-moment equation"),
    "right_side_sign": Message("losing the minus on the right side of the three-moment equation"),
    "lengths_swapped": Message("swapping the two spans' lengths in the three-moment equation"),
    "neighbour_left_out": Message("leaving the neighbouring support moments out of the three-moment equation"),
    "settlement_left_out": Message("leaving the supports' movement out of the three-moment equation"),
    "settlement_reversed": Message("putting the supports' movement in with the sign reversed"),
    "ends_swapped": Message("swapping the span's two ends, a and b, in the load term of {what}"),
    "load_term_without_six": Message("a load term of {what} that lacks the equation's factor 6"),
    "load_term_six_twice": Message("a load term of {what} that has the equation's factor 6 twice"),
    "load_term_power": Message("the span squared, and not cubed, in the load term of {what}"),
    "force_as_at_midspan": Message("the load term of a force at midspan, for {what}"),
    "fixed_ends_swapped": Message("swapping the member's two ends in the fixed-end moment of {what}"),
    "fixed_end_as_simple": Message("the simple span's largest moment in place of the fixed-end moment, for {what}"),
    "fixed_end_power": Message("the length not squared in the fixed-end moment of {what}"),
    "fixed_end_at_midspan": Message("the fixed-end moment of a force at midspan, for {what}"),
    "pin_as_clamp": Message(
        "the stiffness 4EI/l toward a pinned end, where this table takes 3EI/l and carries nothing back to the pin"
    ),
    "support_as_pin": Message("the stiffness 3EI/l toward a support that the beam runs on over"),
    "factors_by_length": Message("sharing by the lengths, though the shorter member is the stiffer"),
    "factors_without_EI": Message("leaving EI out of the stiffnesses"),
    "factors_equal": Message("sharing equally, and not by the stiffnesses"),
    "factors_swapped": Message("the factor of the joint's other member"),
    "factor_of_a_pin": Message("the factor of a pinned end, though a clamp is never released"),
    "factor_of_a_clamp": Message("the factor of a clamp, though a pinned end is released in full"),
    "carry_over_left_out": Message("carrying nothing over to the far ends"),
    "carry_over_whole": Message("carrying all of a moment over to the far end, and not half"),
    "carry_over_reversed": Message("carrying over with the sign reversed"),
    "release_not_carried": Message("releasing a pinned end without carrying half of that over"),
    "joint_moment_left_out": Message("leaving an overhang's moment, or a couple, out of its joint's balance"),
    "joint_moment_reversed": Message(
        "an overhang's moment, or a couple, in its joint's balance with the sign reversed"
    ),
    "chord_left_out": Message("leaving the supports' movement out of the end moments"),
    "part_for_the_force": Message("taking the part {what} for the whole force along the support's line"),
    "times_the_sine": Message("multiplying {what} by the sine of the angle, in place of dividing"),
    "cosine_for_sine": Message("dividing {what} by the cosine of the angle, in place of the sine"),
    "hinge_left_out": Message("leaving out the hinge at {point}"),
    "hinge_as_support": Message("taking the hinge at {point} for a support"),
    "clamp_as_pin": Message("taking the clamp at {point} for a pin"),
    "spans_as_simple": Message("taking each span as simply supported"),
    "stiffnesses_as_equal": Message("taking EI as the same on every span"),
    "extreme_at_midspan": Message("{M} at midspan, though the extreme lies where {Q} changes its sign"),
    "extreme_at_a_point": Message("comparing {M} at the points alone, and not where {Q} = 0 between them"),
    "stiffness_left_out": Message("not dividing by EI"),
    "global_x": Message("the global {x} in place of {origin}"),
    "segment_x": Message("{x} from the segment's start in place of {origin}"),
    "part_x": Message("{x} from the part's left end in place of {origin}"),
}
_FAULTS = {
    "missing": Message("the term of {what} is missing"),
    "surplus": Message("the term {what} does not belong in it"),
    "sign": Message("the term of {what} has the wrong sign"),
    "arm": Message("the term of {what} has the wrong arm"),
    "size": Message("the term of {what} has the wrong size"),
}
_MEMBER_STEPS = {
    "F": Message("the fixed-end formulas for the loads on {end}"),
    "D": Message("the stiffnesses of the members at {point}"),
    "M": Message("the balance of the joints, which gives the end moment {end}"),
}
_OVERHANG_STEPS = {  # by whether a factor is sought
    True: Message("the stiffnesses at {point}, where the overhang {overhang} has none"),
    False: Message("the moment at {point} of the overhang {overhang}, which statics gives"),
}
_ABOUT_THE_OWNER = ("load_left_out", "couple_on_wrong_side", "counted_twice")
_MOST_CAUSES = 4


def _load(exercise: Exercise, number: int) -> Load:
    return next(load for load in exercise.structure.loads if load.number == number)


def named(notation: Notation, exercise: Exercise, target: int | Name | None) -> Inline:
    """A load or a force, in words."""
    names = exercise.structure.names
    if target is None:
        return notation.sentence("each load")
    if isinstance(target, Name):
        is_moment = bool(target.number)
        return (
            notation.sentence("the support moment at {point}", point=names[target.point])
            if is_moment
            else notation.name(target)
        )
    if isinstance(load := _load(exercise, target), PointLoad):
        return notation.worded(
            Message("the couple at {point}") if load.ccw else Message("the force at {point}"), point=names[load.at]
        )
    return notation.sentence(
        "the distributed load from {start} to {end}", start=names[load.first], end=names[load.last]
    )


def described(notation: Notation, exercise: Exercise, mistake: Mistake) -> str:
    structure, decomposition, (kind, target, variant, _) = exercise.structure, exercise.decomposition, mistake
    slots = {"what": named(notation, exercise, target)}
    if isinstance(target, Name):
        slots["point"] = structure.names[target.point]
    if isinstance(variant, tuple):
        slots |= {"start": structure.names[variant[0]], "end": structure.names[variant[1]]}
    if isinstance(variant, int):
        slots["origin"] = origin_of(notation, notation.coordinate(exercise.parts_by_gap[variant], variant))
    cause = notation.worded(_CAUSES[kind], **slots)

    load = _load(exercise, target) if isinstance(target, int) else None
    if isinstance(load, PointLoad) and load.at in structure.releases and kind in _ABOUT_THE_OWNER:
        owner = decomposition.part_on(load.at, decomposition.owner(load))
        cause = notation.sentence("{cause} (it acts on {part} alone)", cause=cause, part=owner)
    if isinstance(load, SpreadLoad) and len(load.down) == 2 and kind == "wrong_lever_arm":
        cause = notation.sentence("{cause} (a triangle's is a third of its length from the heavy end)", cause=cause)
    return text_of(cause)


def likeliest(notation: Notation, exercise: Exercise, mistakes: Iterable[Mistake]) -> dict[str, str]:
    """The kind of each of the first few that differ, by its words."""
    listed = list(mistakes)
    of_one_load = {mistake.kind for mistake in listed if mistake.target is not None}
    told = (mistake for mistake in listed if mistake.target is not None or mistake.kind not in of_one_load)
    causes = {described(notation, exercise, mistake): mistake.kind for mistake in told}
    return dict(list(causes.items())[:_MOST_CAUSES])


def cause_of(notation: Notation, exercise: Exercise, verdict: Verdict) -> str:
    """Of a wrong answer."""
    if verdict.unearned and verdict.unearned.is_a_zero:
        return sentence(
            "it follows from your earlier values, but a zero earns credit for that only beside an answer that is not "
            "zero, and is right or rightly worked from the loads"
        )
    if verdict.unearned:
        return sentence(
            "it follows from your earlier values, but that earns no credit while your wrong answers ({wrong}) "
            "outnumber those that are right or rightly worked from the loads ({worked}, not counting zeros). Mend the "
            "other wrong answers first",
            wrong=verdict.unearned.wrong,
            worked=verdict.unearned.worked,
        )
    if causes := likeliest(notation, exercise, verdict.mistakes):
        return sentence("this is what you would get from {causes}", causes=one_or_another(list(causes)))

    step = text_of(step_to_redo(notation, exercise, verdict.question))
    if verdict.redo is None:
        return sentence("no known slip gives this. Redo {step}", step=step)
    earlier = text_of(_step_to_a_force(notation, exercise, verdict.redo))
    if verdict.is_redo_certain:
        return sentence(
            "no known slip gives this. Your answers agree with each other, but not with {step}. Redo that", step=earlier
        )
    return sentence(
        "no known slip gives this. Redo the steps that lead to it, from {earlier} to {step}", earlier=earlier, step=step
    )


def faults_of(notation: Notation, exercise: Exercise, faults: Iterable[Fault]) -> str:
    """Of a wrong equation."""
    said = []
    for fault in faults:
        what = quoted(fault.text) if fault.target is None else named(notation, exercise, fault.target)
        if fault.slip:
            said.append(
                sentence("one term is what you would get from {cause}", cause=described(notation, exercise, fault.slip))
            )
        elif fault.kind == "surplus" and fault.target is not None:
            said.append(text_of(notation.sentence("the term of {what} does not belong in it", what=what)))
        else:
            said.append(text_of(notation.worded(_FAULTS[fault.kind], what=what)))
    return "; ".join(said)


def one_or_another(causes: list[str]) -> str:
    said = causes[0]
    for cause in causes[1:]:
        said = sentence("{earlier}; or from {later}", earlier=said, later=cause)
    return said


def step_to_redo(notation: Notation, exercise: Exercise, question: Question) -> Inline:
    if question.kind == "movement":
        return notation.sentence("the integration of {M}/EI, and the conditions that fix its constants")
    if question.name is None:
        return _step_along_a_part(notation, question)
    return _step_to_a_force(notation, exercise, question.name)


def _step_along_a_part(notation: Notation, question: Question) -> Inline:
    assert question.part
    segment = notation.structure.segment_name(question.gap)
    if question.kind == "function":
        return notation.sentence(
            "{sum} = 0 at a cut in {segment}",
            sum=notation.symbol({"N": "ΣX", "Q": "ΣY", "M": "ΣM"}[question.letter]),
            segment=segment,
        )
    if question.kind == "ordinate":
        return notation.sentence(
            "{function} from the forces on one side of that section of {segment}",
            function=notation.letter(question.letter),
            segment=segment,
        )
    return notation.sentence(
        "the values on {part} at the ends, at the jumps and where the slope is zero",
        part=question.table.partition(".")[2],
    )


def _step_to_a_force(notation: Notation, exercise: Exercise, name: Name) -> Inline:
    point = notation.names[name.point]
    match exercise.sources.get(name):
        case Continuous():
            return notation.sentence("the three-moment equation at {point}", point=point)
        case Body(first, last) as solved:
            about = next(step.about for step in in_the_course(notation, solved).steps if step.unknown.name == name)
            total = notation.equilibrium(about.name.point if about else None, axial=name.letter == "H")
            body = notation.structure.stretch_name(first, last) if first < last else point
            return notation.sentence("{sum} = 0 for {body}", sum=total, body=body)
        case Span(simple):
            return notation.sentence(
                "the load terms of span {span}", span=notation.structure.stretch_name(simple.first, simple.last)
            )
        case OnMembers():
            end = notation.structure.stretch_name(name.point, name.toward)
            return notation.worded(_MEMBER_STEPS[name.letter], end=end, point=point)
        case OnOverhang(overhang):
            return notation.worded(
                _OVERHANG_STEPS[name.letter == "D"],
                overhang=notation.structure.stretch_name(overhang.first, overhang.last),
                point=point,
            )
        case AlongALine(component):
            return notation.sentence(
                "the force along its line at {point}, from its part {part}", point=point, part=notation.name(component)
            )
        case Leaning():
            return notation.sentence("the direction of the force at {point}, which ties its two parts", point=point)
        case Sum():
            return notation.sentence(
                "the equilibrium of what meets at {point}, and the sum of the two sides", point=point
            )
        case None:
            return notation.sentence("the list of the forces that act at {point}", point=point)
    return notation.sentence("the sharing of the horizontal load at {point}", point=point)
