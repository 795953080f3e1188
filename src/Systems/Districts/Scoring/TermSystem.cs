using System.Reflection;

namespace Cityloom.Systems;

/// <summary>Adds a plug-in's term to the suitability of each open candidate, between scoring and placement.</summary>
internal sealed class TermSystem(CityLayout city, SuitabilityTerm term) : CitySystem(city), IHosting
{
    private readonly Dictionary<(UseId Use, int Candidate), double> known = [];

    public Assembly Guest => term.Method.Module.Assembly;

    public override void Update(in int step)
    {
        var use = Model[World.All<District, Placing>()[0].Item1.Use];
        World.Query(ScoringSystem.OpenCandidates, (ref Candidate candidate, ref Position position, ref Suitability suitability) =>
        {
            if (!known.TryGetValue((use.Id, candidate.Number), out double value))
            {
                value = term(City, use, position.Point);
                known[(use.Id, candidate.Number)] = value;
            }
            if (double.IsNaN(value) || double.IsPositiveInfinity(value))
                throw new ArithmeticException($"The term is no number for {use} at {position.Point}.");
            suitability.Value += value;
        });
    }
}
