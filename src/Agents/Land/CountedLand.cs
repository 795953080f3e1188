namespace Cityloom.Agents;

/// <summary>The land that counts toward the town's target, and how much of it is developed. All are in patches.</summary>
/// <remarks>It is in the square of the city's diameter, buildable, not reserved, and not cut off by sea or mountain.</remarks>
internal sealed class CountedLand
{
    private bool[] counts = [];

    public int Buildable { get; private set; }

    public int InParcels { get; private set; }

    public int InRoads { get; private set; }

    public bool this[int patch] => counts.Length > 0 && counts[patch];

    public void Recount(Town town)
    {
        // Reserved land bars new roads, but not those that cross it already.
        bool[] barred = [.. town.Steering.Reserved.Select((isReserved, patch) => isReserved && town[patch].Road == Paving.None)];
        counts = town.Land.ReachableFrom(town.Record.Centre, barred);
        Buildable = 0;
        InParcels = 0;
        InRoads = 0;
        for (int patch = 0; patch < counts.Length; patch++)
        {
            counts[patch] &= town.Land.IsInWorld(patch) && town.Land[patch] == Ground.Buildable && !town.Steering.Reserved[patch];
            Buildable += counts[patch] ? 1 : 0;
            CountParcel(patch, town[patch].Parcel == 0 ? 0 : 1);
            CountRoad(patch, town[patch].Road == Paving.None ? 0 : 1);
        }
    }

    public void CountParcel(int patch, int change) => InParcels += this[patch] ? change : 0;

    public void CountRoad(int patch, int change) => InRoads += this[patch] ? change : 0;
}
