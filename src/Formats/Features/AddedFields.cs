using static Cityloom.Formats.FieldType;

namespace Cityloom.Formats;

/// <summary>The fields that a layer has only if a history or a plan has made some of its features. The others leave them empty.</summary>
internal sealed record AddedFields((string Name, FieldType Type)[] Fields, Action<Entity> Write)
{
    public static AddedFields? OfRoads(CityLayout city, IFeatureWriter features) =>
        Of<MajorRoad>(city, features, [("major", Text), ("traffic", Whole), ("capacity", Whole)], major =>
        {
            features.Add(Names.Of(major.Kind));
            features.Add(major.Traffic);
            features.Add(major.Capacity);
        });

    public static AddedFields? OfBlocks(CityLayout city, IFeatureWriter features) =>
        Of<GrownBlock>(city, features, [("use", Text), ("final", Flag)], block =>
        {
            features.Add(city.Model[block.Use].Name);
            features.Add(block.IsFinal);
        });

    public static AddedFields? OfAllocations(CityLayout city, IFeatureWriter features) => Of<Allocation>(
        city,
        features,
        [.. LandShares.UseNames.Select(use => (use, Real)), ("population", Whole), ("draft_population", Whole), ("pinned", Flag)],
        allocation =>
        {
            Array.ForEach(LandShares.Uses, use => features.Add((float)Math.Round(allocation.Shares[use], 2)));
            features.Add((int)Math.Round(allocation.People));
            features.Add((int)Math.Round(allocation.DraftPeople));
            features.Add(allocation.IsPinned);
        });

    private static AddedFields? Of<T>(CityLayout city, IFeatureWriter features, (string, FieldType)[] fields, Action<T> write) =>
        city.World.Count<T>() == 0 ? null : new(fields, entity =>
        {
            if (city.World.Has<T>(entity))
                write(city.World.Get<T>(entity));
            else
                Array.ForEach(fields, _ => features.Skip());
        });
}
