namespace Cityloom.Systems;

/// <summary>Tells which of the three ways of building a standing lot follows.</summary>
internal static class LotBelts
{
    /// <summary>The lots within so many metres speak for one whose own kind does not tell. From 50 to 300.</summary>
    private const double NeighbourMetres = 100;

    /// <summary>The belt in which its use most often takes its kind, or else that of the lots round it, or else the loosest.</summary>
    public static Belt Of(Entity lot, CityLayout city, LotIndex lots)
    {
        var world = city.World;
        if (OfKind(world.Get<Lot>(lot), city.Model) is { } own)
            return own;
        var around = lots.Around(Bounds.Of(world.Get<Outline>(lot).Points).Grown(NeighbourMetres));
        Belt[] votes = [.. around.Select(other => OfKind(world.Get<Lot>(other), city.Model)).OfType<Belt>()];
        return Enum.GetValues<Belt>().MaxBy(belt => (votes.Count(vote => vote == belt), belt));
    }

    /// <returns>Null if two belts take it as often.</returns>
    private static Belt? OfKind(Lot lot, LandUseModel model)
    {
        double[] chances = Array.ConvertAll(
            model.Fabrics[lot.Use.Index].Lots, odds => odds.Entries.Sum(entry => entry.Thing.Id == lot.Kind ? entry.Chance : 0));
        int first = Array.IndexOf(chances, chances.Max());
        return first == Array.LastIndexOf(chances, chances[first]) ? (Belt)first : null;
    }
}
