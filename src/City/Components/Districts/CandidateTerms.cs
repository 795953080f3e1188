namespace Cityloom.City;

/// <summary>What a model makes of a candidate (Groenewegen's equation 6.6).</summary>
internal static class CandidateTerms
{
    /// <summary>The four terms that do not depend on other districts, weighted and summed.</summary>
    public static double FixedTerms(this LandUseModel model, LandUse use, Candidate candidate) =>
        model.Weights.Terrain * use.AttractionTo(candidate.Terrain) + model.Weights.Area * use.AttractionTo(candidate.Area)
        + model.Weights.River * use.AttractionTo(candidate.River) + model.Weights.Highway * use.AttractionTo(candidate.Highway);

    /// <summary>A candidate's suitability, taken apart into its terms.</summary>
    public static Score Explain(
        this LandUseModel model, LandUse use, Candidate candidate, Vec2 point, NeighbourTerm neighbours, Suitability total) => new(
        candidate.Number,
        point,
        neighbours.Value,
        model.Weights.Terrain * use.AttractionTo(candidate.Terrain),
        model.Weights.Area * use.AttractionTo(candidate.Area),
        model.Weights.River * use.AttractionTo(candidate.River),
        model.Weights.Highway * use.AttractionTo(candidate.Highway),
        total.Value);
}
