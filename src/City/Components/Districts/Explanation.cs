using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The last step of a placement or an allocation, as a map's key and the viewer tell it.</summary>
/// <param name="Heading">Which step it is.</param>
/// <param name="Sentence">What happened, and why.</param>
/// <param name="Terms">The terms of the suitability and last their total, for the winner and the runner-up; or none.</param>
internal sealed record Explanation(string Heading, string Sentence, IReadOnlyList<(string Name, double Chosen, double? RunnerUp)> Terms)
{
    public static Explanation Of(Decision decision) =>
        new(Invariant($"Placing district {decision.District.Turn + 1} of {decision.Of}"), decision.Sentence, [.. decision.Terms()]);

    public static Explanation Of(AllocationStep step)
    {
        (string Name, Func<Rating, double> Of)[] terms =
        [
            ("Highway", rating => rating.Highway), ("Land value", rating => rating.LandValue), ("Population", rating => rating.Population),
            ("Uses here", rating => rating.UsesHere), ("Uses around", rating => rating.UsesAround), ("Total", rating => rating.Total),
        ];
        return new Explanation(
            $"Land uses for {Names.Of(step.Level)}s",
            step.Sentence,
            step.Chosen is { } chosen
                ? [.. terms.Select(term => (term.Name, term.Of(chosen) + 0, step.RunnerUp is { } next ? term.Of(next) + 0 : (double?)null))]
                : []);
    }

    public static AllocationStep? LatestOf(CityLayout city) => city.World.All<AllocationStep,
        LatestStep>() is [var (step, _)] ? step : null;
}
