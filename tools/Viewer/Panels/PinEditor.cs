using Avalonia.Controls;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The shares of a planned city's district, to change and pin.</summary>
internal static class PinEditor
{
    public static StackPanel For(Session session, DistrictPin district)
    {
        var rounded = district.Shares.Rounded();
        NumericUpDown[] boxes = [.. LandShares.Uses.Select(use =>
            new NumericUpDown { Minimum = 0, Maximum = 100, Value = (decimal)rounded[use], ShowButtonSpinner = false })];
        LandShares Typed() => LandShares.Of(use => (double)(boxes[(int)use].Value ?? 0));
        var unpin = Button("Unpin", () => _ = session.Pin(district.District, null));
        unpin.IsEnabled = session.Settings.Plan.Pins.Any(pin => pin.District == district.District);
        return Column(4, [
            Text(FormattableString.Invariant($"Shares of district {district.District}, in percent"), 14, bold: true),
            .. LandShares.Uses.Select(use => Columns("*,90", Note(Labels.Of(Names.Of(use))), boxes[(int)use])),
            Row(6, Button("Pin and allocate again", () => _ = session.Pin(district.District, Typed()), accent: true), unpin),
        ]);
    }
}
