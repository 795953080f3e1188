using static System.FormattableString;

namespace Cityloom.City;

/// <summary>The last step of a placement or an allocation, as a map's key and the viewer tell it.</summary>
/// <param name="Heading">Which step it is.</param>
/// <param name="Sentence">What happened, and why.</param>
/// <param name="Terms">The terms of the suitability and last their total, for the winner and the runner-up; or none.</param>
/// <param name="UsualTerm">The size of a large term, against which the terms are drawn.</param>
internal sealed record Explanation(
    string Heading, string Sentence, IReadOnlyList<(string Name, double Chosen, double? RunnerUp)> Terms, double UsualTerm)
{
    private static readonly (string Name, Func<Rating, double> Of)[] RatingTerms =
    [
        ("Highway", rating => rating.Highway),
        ("Land value", rating => rating.LandValue),
        ("Population", rating => rating.Population),
        ("Uses here", rating => rating.UsesHere),
        ("Uses around", rating => rating.UsesAround),
        ("Total", rating => rating.Total),
    ];

    public static Explanation Of(Decision decision) => new(
        Invariant($"Placing district {decision.District.Turn + 1} of {decision.Of}"),
        decision.Sentence,
        [.. decision.Terms()],
        UsualTerm: 100);

    public static Explanation Of(AllocationStep step)
    {
        var terms = new List<(string, double, double?)>();
        if (step.Chosen is { } chosen)
        {
            // Adding zero turns -0 into 0.
            foreach (var (name, of) in RatingTerms)
                terms.Add((name, of(chosen) + 0, step.RunnerUp is { } runnerUp ? of(runnerUp) + 0 : null));
        }
        return new Explanation($"Land uses for {Names.Of(step.Level)}s", step.Sentence, terms, UsualTerm: 2);
    }

    public static AllocationStep? LatestOf(CityLayout city) =>
        city.World.All<AllocationStep, LatestStep>() is [var (step, _)] ? step : null;
}
