namespace Cityloom.Systems;

/// <summary>Keeps what was edited between the stages of a method, and keeps it sound, as the later stages change the city.</summary>
/// <remarks>Roads that were drawn need no help from here: every stage writes its roads round them.</remarks>
internal static class StageEdits
{
    /// <summary>Runs a stage that comes before the method's lots, and then mends the edits that it has built over.</summary>
    public static void Keep(CityLayout city, Action runStage)
    {
        var world = city.World;
        var ground = city.Ground;
        var ids = world.First<NextIds>();
        int roads = world.Count<Road>();
        var revised = world.Count<RevisedRoad>() > 0 ? world.All<Road>() : null;
        runStage();

        bool hasNewGround = city.Ground != ground;
        if (hasNewGround)
            new DrawnGround(city).Restore();
        bool hasNewRoads = world.Count<Road>() != roads || world.First<NextIds>()?.Road != ids?.Road;
        if (revised is not null && !revised.SequenceEqual(world.All<Road>()))
        {
            RevisedRoads.Restore(city);
            hasNewRoads = true;
        }
        if (!city.AwaitsLots)
            world.DestroyAll<RevisedRoad>();
        if (city.AwaitsLots && world.Count<Block>() > 0 && (hasNewGround || hasNewRoads))
            new FabricWriter(city).ReviseBlocks(year: null);
    }
}
