namespace Reefer.Cloud.Core.Jobs;

internal static class JobNames
{
    public const string Forecasts = "forecasts";
    public const string Tuning = "tuning";
    public const string SilentUnits = "silent-units";
    public const string Inspections = "inspections";
    public const string Maintenance = "maintenance";
    public const string Notifications = "notifications";
    public const string Deliveries = "deliveries";
    public const string Retention = "retention";
}
