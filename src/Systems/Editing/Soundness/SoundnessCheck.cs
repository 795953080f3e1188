namespace Cityloom.Systems;

/// <summary>Checks what must hold of every city, such as after a system has changed components without an editor.</summary>
public static class SoundnessCheck
{
    /// <summary>What is wrong with a city, as sentences that give ids; none if it is sound. Commit any edits first.</summary>
    /// <remarks>Broken ids and shapes are told alone, since the other checks rest on them.</remarks>
    public static IReadOnlyList<string> Faults(CityLayout city)
    {
        ArgumentNullException.ThrowIfNull(city);
        city.PublishGrowth?.Invoke();
        if (city.Terrain is null)
            return [];
        List<string> broken = [.. PartFaults.Of(city.World)];
        if (broken.Count > 0)
            return broken;
        var roads = new RoadIndex(city);
        var water = new OpenWater(city);
        return [.. RoadFaults.Of(city, roads, water), .. DistrictFaults.Of(city, water), .. new FabricFaults(city, roads, water).All()];
    }
}
