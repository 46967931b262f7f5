"""What is shown of a scenario set that starts today, and of the record of an earlier one."""
