namespace Cityloom.Benchmarks;

/// <summary>
/// The algorithm of Groenewegen's listing 6.1, written plainly in doubles: every district, every candidate, every placed district.
/// It is the yardstick for speed, and the oracle that the tests replay placements against.
/// </summary>
internal sealed class Listing(CityLayout city)
{
    private readonly List<(UseId Use, Vec2 Site)> placed = [];
    private readonly double minDistance = city.MinDistance;
    private readonly TermWeights weights = city.Model.Weights;

    public List<(Candidate Facts, Vec2 Point)> Candidates { get; } =
        [.. city.World.All<Candidate, Position>().Select(found => (found.Item1, found.Item2.Point)).OrderBy(found => found.Item1.Number)];

    public IEnumerable<District> Districts =>
        city.World.GetEntities(new QueryDescription().WithAll<District>())
            .Select(entity => city.World.Get<District>(entity)).OrderBy(district => district.Turn);

    public int PlacedCount => placed.Count;

    /// <summary>Equation 6.1, weighted; negative infinity if a placed district is too near.</summary>
    public double NeighbourTerm(LandUse use, Vec2 point)
    {
        double sum = 0;
        foreach (var (neighbour, site) in placed)
        {
            double distance = point.DistanceTo(site);
            if (distance <= minDistance)
                return double.NegativeInfinity;
            double gap = distance - minDistance;
            sum += weights.Neighbours * use.AttractionTo(neighbour) / (gap < 1 ? 1 : gap);
        }
        return placed.Count > 0 ? sum / placed.Count : 0;
    }

    /// <summary>Equation 6.6.</summary>
    public double Suitability(District district, Candidate candidate, Vec2 point)
    {
        if (candidate.InCore != district.InCore)
            return double.NegativeInfinity;
        var use = city.Model[district.Use];
        return NeighbourTerm(use, point)
            + weights.Terrain * use.AttractionTo(candidate.Terrain)
            + weights.Area * use.AttractionTo(candidate.Area)
            + weights.River * use.AttractionTo(candidate.River)
            + weights.Highway * use.AttractionTo(candidate.Highway);
    }

    public void Place(District district, int candidateNumber)
    {
        int index = Candidates.FindIndex(candidate => candidate.Facts.Number == candidateNumber);
        placed.Add((district.Use, Candidates[index].Point));
        Candidates.RemoveAt(index);
    }

    public void PlaceAll()
    {
        foreach (var district in Districts)
        {
            var (best, highest) = (-1, double.NegativeInfinity);
            foreach (var (candidate, point) in Candidates)
            {
                double suitability = Suitability(district, candidate, point);
                if (suitability > highest)
                    (best, highest) = (candidate.Number, suitability);
            }
            if (best >= 0)
                Place(district, best);
        }
    }
}
