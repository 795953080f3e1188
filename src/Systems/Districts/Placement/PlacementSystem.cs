namespace Cityloom.Systems;

/// <summary>Puts the scored district on the most suitable candidate and records why, or leaves it out if none is open to it.</summary>
internal sealed class PlacementSystem(CityLayout city, VectorWidth width) : CitySystem(city)
{
    private static readonly QueryDescription Scored = new QueryDescription().WithAll<District, Placing>();

    private readonly RankingLoop ranking = new(width);

    public override void Update(in int step)
    {
        var district = ScoredDistrict();
        var best = new BestTwo();
        foreach (var chunk in World.Query(ScoringSystem.OpenCandidates))
        {
            ranking.Candidates = chunk;
            City.Partner.Run(City.Threads, chunk.Count, ranking);
            foreach (var half in ranking.Best)
            {
                best.Consider(half.First);
                best.Consider(half.Second);
            }
        }

        World.Remove<Placing>(district);
        var use = Model[World.Get<District>(district).Use];
        if (Explain(use, best.First.Entity) is { } chosen)
        {
            var placement = new Placement(World.CountEntities(DistrictQueries.Placed), chosen, Explain(use, best.Second.Entity));
            World.Add(district, new Position(chosen.Point), placement);
        }
        else
        {
            World.Add(district, new LeftOut());
        }
    }

    private Entity ScoredDistrict()
    {
        foreach (var chunk in World.Query(Scored))
            return chunk.Entities[0];
        throw new InvalidOperationException("No district is marked Placing. Scoring must run before placement.");
    }

    private Score? Explain(LandUse use, Entity entity) => !World.IsAlive(entity) ? null : Model.Explain(
        use,
        World.Get<Candidate>(entity),
        World.Get<Position>(entity).Point,
        World.Get<NeighbourTerm>(entity),
        World.Get<Suitability>(entity));
}
