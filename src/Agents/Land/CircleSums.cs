namespace Cityloom.Agents;

/// <summary>
/// What lies in a patch's circle(5). All are whole numbers, so that they come out the same in whatever order they were added.
/// </summary>
internal struct CircleSums
{
    /// <summary>The parts into which one person is divided, since a parcel's people are spread evenly over its patches.</summary>
    public const int Parts = 256;

    public int Residents;
    public int Traders;
    public int Workers;
    public byte Parcels;
    public byte Parks;
    public byte Roads;
    public byte Hubs;

    /// <summary>Adds some patches of a parcel to the sums; a negative number takes them away.</summary>
    public void Add(Use use, int partsEach, int patches)
    {
        Parcels += (byte)patches;
        Parks += (byte)(use == Use.Park ? patches : 0);
        Residents += use == Use.Residential ? partsEach * patches : 0;
        Traders += use == Use.Commercial ? partsEach * patches : 0;
        Workers += use == Use.Industrial ? partsEach * patches : 0;
    }

    public static int PartsEach(in Parcel parcel) => parcel.Population * Parts / parcel.Patches.Length;
}
