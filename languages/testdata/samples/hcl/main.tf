# A small site: a bucket, some servers, and who may reach them.

terraform {
  required_version = ">= 1.8"
  required_providers {
    cloud = { source = "example/cloud", version = "~> 5.0" }
  }
}

variable "zones" {
  description = "Where the servers run, as \"name\" to size"
  type        = map(object({ size = string, count = optional(number, 1) }))
  default     = {}

  validation {
    condition     = length(var.zones) <= 3 && !contains(keys(var.zones), "")
    error_message = "At most three zones, each with a name."
  }
}

/* Values that several
   resources share */
locals {
  prefix = "${var.project}-${terraform.workspace}"
  ports  = [80, 443, 8e3 + 80]
  ratio  = -(var.used / var.total) * 100 % 7
  large  = [for name, zone in var.zones : upper(name) if zone.size != "small"]
  by_size = {
    for name, zone in var.zones : zone.size => name...
    if zone.count > 0
  }
  tags = merge(var.tags, {
    Name        = local.prefix // shown in the console
    "cost:unit" = null
    (var.key)   = true
  })
}

resource "cloud_server" "web" {
  for_each = var.zones
  name     = "${local.prefix}-%{if each.key != ""}${each.key}%{else}main%{endif}"
  size = (
    var.production
    ? each.value.size
    : "small"
  )
  account = provider::cloud::parse_id(var.id).account

  user_data = <<-EOT
    #!/bin/sh
    echo "$${HOME} is 100%% not expanded, but ${each.key} is"
    %{~for port in local.ports~}
    open-port ${port}
    %{~endfor~}
  EOT

  dynamic "rule" {
    for_each = toset(local.ports)
    content {
      port = rule.value
    }
  }

  lifecycle { create_before_destroy = true }
}

data cloud_policy read {
  text = <<JSON
{"allow": ["read"], "on": "${cloud_bucket.site.id}/*"}
JSON
}

output "addresses" {
  value = concat(values(cloud_server.web)[*].network[0].address, cloud_server.old.*.address, [cloud_server.old.0.id]...)
}

module "names" {
  source = "./modules/names"
  count  = var.production || length(var.zones) >= 2 ? 1 : 0

  records = [
    { name = "www", ttl = 60 * 5 },
    { name : "caf\u00e9", ttl : 0.5 }, # either sign will do
  ]
}
