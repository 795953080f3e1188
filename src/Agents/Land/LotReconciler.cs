namespace Cityloom.Agents;

/// <summary>Brings the parcels into line with the city's lots, after others have changed the city that the agents published.</summary>
/// <remarks>A parcel whose lots are as they were published stays the agents' own. Any other gives way to its lots.</remarks>
internal static class LotReconciler
{
    public static void TakeInChanges(Town town, LandUseModel model, Assessor assessor)
    {
        var world = town.World;
        var lots = new Dictionary<LotId, Lot>();
        world.Query(new QueryDescription().WithAll<Lot>(), (ref Lot lot) => lots[lot.Id] = lot);

        bool Stands(PublishedLot was) => lots.TryGetValue(was.Id, out var lot) && lot.Use == was.Use && lot.Population == was.Population;
        foreach (var changed in town.Published.Where(was => !Stands(was) && town.HasParcel(was.Parcel)))
            Dissolve(town, changed.Parcel);
        town.Published = Array.FindAll(town.Published, was => town.HasParcel(was.Parcel));

        foreach (var parcel in town.Parcels.Where(parcel => parcel.Lot is not null).ToList())
        {
            if (!lots.TryGetValue(parcel.Lot!.Value, out var lot) || parcel.Use != ExistingCity.UseOf(model[lot.Use]))
                Dissolve(town, parcel.Id);
            else if (parcel.Use == Use.Residential && parcel.Population != lot.Population)
                town.Replace(parcel with { Population = lot.Population });
        }

        // What the agents pulled down is gone from the city by now.
        foreach (ref var patch in town.Patches)
            patch.IsCleared = false;

        HashSet<LotId> known = [.. town.Published.Select(was => was.Id), .. town.Parcels.Select(parcel => parcel.Lot).OfType<LotId>()];
        ExistingCity.TakeLots(town, model, assessor, isNew: id => !known.Contains(id));
    }

    /// <summary>Frees a parcel's land, so that what is not under a lot may be built on again.</summary>
    private static void Dissolve(Town town, int parcel)
    {
        int[] patches = town.ParcelWith(parcel).Patches;
        town.RemoveParcel(parcel);
        Array.ForEach(patches, patch => town.SetScrap(patch, false));
    }
}
