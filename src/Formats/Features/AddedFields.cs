using static Cityloom.Formats.FieldType;

namespace Cityloom.Formats;

/// <summary>The fields that a layer has only if a history or a plan has made some of its features. The others leave them empty.</summary>
internal sealed record AddedFields((string Name, FieldType Type)[] Fields, Action<IFeatureWriter, Entity> Write)
{
    public static AddedFields? OfRoads(CityLayout city) =>
        Of<MajorRoad>(city, [("major", Text), ("traffic", Whole), ("capacity", Whole)], (features, major) =>
        {
            features.Add(Names.Of(major.Kind));
            features.Add(major.Traffic);
            features.Add(major.Capacity);
        });

    public static AddedFields? OfBlocks(CityLayout city) =>
        Of<GrownBlock>(city, [("use", Text), ("final", Flag)], (features, block) =>
        {
            features.Add(city.Model[block.Use].Name);
            features.Add(block.IsFinal);
        });

    public static AddedFields? OfAllocations(CityLayout city) => Of<Allocation>(
        city,
        [.. LandShares.UseNames.Select(use => (use, Real)), ("population", Whole), ("draft_population", Whole), ("pinned", Flag)],
        (features, allocation) =>
        {
            Array.ForEach(LandShares.Uses, use => features.Add((float)Math.Round(allocation.Shares[use], 2)));
            features.Add((int)Math.Round(allocation.People));
            features.Add((int)Math.Round(allocation.DraftPeople));
            features.Add(allocation.IsPinned);
        });

    private static AddedFields? Of<T>(CityLayout city, (string, FieldType)[] fields, Action<IFeatureWriter, T> write) =>
        city.World.Count<T>() == 0 ? null : new(fields, (features, entity) =>
        {
            if (city.World.Has<T>(entity))
                write(features, city.World.Get<T>(entity));
            else
                Array.ForEach(fields, _ => features.Skip());
        });
}
